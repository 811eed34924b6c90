using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace Solfa;

/// <summary>The one format of every model: named arrays of numbers or of texts, and nothing that runs.</summary>
/// <param name="kind">What the model is for, such as "melody".</param>
internal sealed class ModelFile(string kind)
{
    public const int Version = 1;
    public const int MaxBytes = 256 << 20;

    // In memory these take many times the room that they do in a file.
    private const int MaxEntries = 10_000;
    private const int MaxTexts = 1_000_000;
    private const int MaxNumbers = MaxBytes / sizeof(float);

    private const byte TextType = 0;
    private const int HeaderBytes = 12;
    private const int ChecksumBytes = sizeof(uint);

    private readonly OrderedDictionary<string, Entry> _entries = [];
    private long _textCount, _numberCount;

    public string Kind => kind;

    private static ReadOnlySpan<byte> Magic => "SOLFAMDL"u8;

    /// <summary>Opens a model that is built into the library, from Models/NAME.solfa.</summary>
    public static ModelFile Bundled(string name)
    {
        using Stream stream = typeof(ModelFile).Assembly.GetManifestResourceStream($"{name}.solfa")
            ?? throw new InvalidOperationException($"This build of Solfa lacks the {name} model.");
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);

        // It is as sound as the code around it, so start-up is spared the checksum.
        return Parse(bytes);
    }

    /// <exception cref="SolfaException">It is not a model, or is damaged, too large or from a newer Solfa.</exception>
    public static ModelFile Read(Stream stream)
    {
        Span<byte> header = stackalloc byte[HeaderBytes];
        CheckHeader(header[..stream.ReadAtLeast(header, HeaderBytes, throwOnEndOfStream: false)]);
        ReadOnlySpan<byte> file = ReadRest(stream, header);
        bool isIntact = file.Length >= HeaderBytes + ChecksumBytes
            && Crc32.HashToUInt32(file[..^ChecksumBytes]) == BinaryPrimitives.ReadUInt32LittleEndian(file[^ChecksumBytes..]);
        return isIntact ? Parse(file) : throw Damaged("it is cut off or its checksum is wrong");
    }

    public static SolfaException Damaged(string how) => new(FailureCause.Damaged, $"The model file is damaged: {how}.");

    /// <exception cref="SolfaException">The model is too large to be read back.</exception>
    public void Write(Stream stream)
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes, Encoding.UTF8);
        writer.Write(Magic);
        writer.Write(Version);
        writer.Write(Kind);
        foreach ((string name, Entry entry) in _entries)
        {
            writer.Write(name);
            writer.Write(entry.Texts is null ? (byte)entry.Precision : TextType);
            writer.Write(entry.Texts?.Length ?? entry.Numbers.Length);
            Array.ForEach(entry.Texts ?? [], writer.Write);
            NumberCodec.Write(writer, entry.Numbers, entry.Precision);
        }

        writer.Write(Crc32.HashToUInt32(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)));
        CheckSize(bytes.Length);
        bytes.WriteTo(stream);
    }

    public void Add(string name, ReadOnlySpan<float> numbers, Precision precision = Precision.Single)
    {
        Reserve(numbers.Length, texts: 0);
        _entries.Add(name, new Entry([.. numbers], precision, null));
    }

    public void Add(string name, IEnumerable<string> texts)
    {
        string[] all = [.. texts];
        Reserve(numbers: 0, all.Length);
        _entries.Add(name, new Entry([], Precision.Single, all));
    }

    public bool Contains(string name) => _entries.ContainsKey(name);

    /// <summary>The numbers under a name, which are all finite.</summary>
    /// <exception cref="SolfaException">They are missing, or not as many as expected.</exception>
    public float[] Numbers(string name, int? expectedCount = null)
    {
        if (!_entries.TryGetValue(name, out Entry? entry) || entry.Texts is not null)
        {
            throw Damaged($"'{name}' is missing");
        }

        return expectedCount is null || entry.Numbers.Length == expectedCount
            ? entry.Numbers
            : throw Damaged($"'{name}' has the wrong size");
    }

    /// <exception cref="SolfaException">They are missing.</exception>
    public string[] Texts(string name) =>
        _entries.TryGetValue(name, out Entry? entry) && entry.Texts is { } texts ? texts : throw Damaged($"'{name}' is missing");

    private static void CheckHeader(ReadOnlySpan<byte> header)
    {
        if (header.Length < HeaderBytes || !header.StartsWith(Magic))
        {
            throw new SolfaException(FailureCause.WrongFormat, "The file is not a Solfa model.");
        }

        if (BinaryPrimitives.ReadUInt32LittleEndian(header[Magic.Length..]) is > Version and uint version)
        {
            throw new SolfaException(
                FailureCause.NewerVersion,
                $"The model has format version {version}; this Solfa reads up to {Version}: update Solfa.");
        }
    }

    private static void CheckSize(long bytes)
    {
        if (bytes > MaxBytes)
        {
            throw SolfaException.OverLimit(
                $"The model file is over the limit of {MaxBytes >> 20} MB.", MaxBytes, LimitUnit.Bytes);
        }
    }

    /// <summary>The whole file, with the header that has been read.</summary>
    private static ReadOnlySpan<byte> ReadRest(Stream stream, ReadOnlySpan<byte> header)
    {
        long expectedBytes = header.Length + (stream.CanSeek ? stream.Length - stream.Position : 0);
        CheckSize(expectedBytes);
        var bytes = new MemoryStream((int)expectedBytes);
        bytes.Write(header);
        var block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0;)
        {
            CheckSize(bytes.Length + count);
            bytes.Write(block, 0, count);
        }

        return bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
    }

    private static ModelFile Parse(ReadOnlySpan<byte> file)
    {
        var reader = new ModelReader(file[HeaderBytes..^ChecksumBytes]);
        var model = new ModelFile(reader.TakeText());
        while (reader.RemainingBytes > 0)
        {
            string name = reader.TakeText();
            if (!model._entries.TryAdd(name, model.ReadEntry(ref reader)))
            {
                throw ModelReader.Malformed();
            }
        }

        return model;
    }

    private Entry ReadEntry(ref ModelReader reader)
    {
        byte type = reader.Take(1)[0];
        uint count = reader.TakeUInt32();

        // Every item takes at least a byte.
        if (count > reader.RemainingBytes)
        {
            throw ModelReader.Malformed();
        }

        if (type != TextType)
        {
            Reserve(count, texts: 0);
            return new Entry(NumberCodec.Read(ref reader, (int)count, (Precision)type), (Precision)type, null);
        }

        Reserve(numbers: 0, count);
        var texts = new string[count];
        foreach (ref string text in texts.AsSpan())
        {
            text = reader.TakeText();
        }

        return new Entry([], Precision.Single, texts);
    }

    /// <summary>Counts one more entry towards the limits.</summary>
    private void Reserve(long numbers, long texts)
    {
        _numberCount += numbers;
        _textCount += texts;
        if (_entries.Count >= MaxEntries || _numberCount > MaxNumbers || _textCount > MaxTexts)
        {
            throw new SolfaException($"The model has more than {MaxEntries} entries, {MaxNumbers} numbers or {MaxTexts} texts.");
        }
    }

    private sealed record Entry(float[] Numbers, Precision Precision, string[]? Texts);
}
