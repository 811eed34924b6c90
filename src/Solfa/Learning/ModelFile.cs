using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace Solfa;

/// <summary>The one format of every model: named arrays of numbers or of texts, and nothing that runs. See docs/model-format.md.</summary>
/// <param name="kind">What the model is for, such as "melody".</param>
internal sealed class ModelFile(string kind)
{
    public const int Version = 1;
    public const int MaxBytes = 256 << 20;

    private const byte TextType = 0;
    private const int HeaderBytes = 12;
    private const int ChecksumBytes = sizeof(uint);

    private readonly OrderedDictionary<string, Entry> _entries = [];

    public string Kind => kind;

    private static ReadOnlySpan<byte> Magic => "SOLFAMDL"u8;

    /// <summary>Opens a model that is built into the library, from Models/NAME.solfa.</summary>
    public static ModelFile Bundled(string name)
    {
        using Stream stream = typeof(ModelFile).Assembly.GetManifestResourceStream($"{name}.solfa")
            ?? throw new InvalidOperationException($"This build of Solfa lacks the {name} model.");
        return Read(stream);
    }

    /// <exception cref="SolfaException">It is not a model, or is damaged, too large or from a newer Solfa.</exception>
    public static ModelFile Read(Stream stream)
    {
        MemoryStream bytes = ReadChecked(stream);
        using var reader = new BinaryReader(bytes, Encoding.UTF8);
        try
        {
            var model = new ModelFile(reader.ReadString());
            while (bytes.Position < bytes.Length)
            {
                model._entries[reader.ReadString()] = ReadEntry(reader);
            }

            return model;
        }
        catch (Exception error) when (error is IOException or FormatException)
        {
            throw Damaged("its contents are malformed");
        }
    }

    public static SolfaException Damaged(string how) => new($"The model file is damaged: {how}.");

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
        bytes.WriteTo(stream);
    }

    public void Add(string name, ReadOnlySpan<float> numbers, Precision precision = Precision.Single) =>
        _entries.Add(name, new Entry([.. numbers], precision, null));

    public void Add(string name, IEnumerable<string> texts) => _entries.Add(name, new Entry([], Precision.Single, [.. texts]));

    public bool Contains(string name) => _entries.ContainsKey(name);

    /// <summary>The numbers under a name, which are all finite.</summary>
    /// <exception cref="SolfaException">They are missing, or not as many as expected.</exception>
    public float[] Numbers(string name, int? expectedCount = null) =>
        _entries.GetValueOrDefault(name) is { Texts: null, Numbers: var numbers } && numbers.Length == (expectedCount ?? numbers.Length)
            ? numbers
            : throw Damaged($"'{name}' is missing or has the wrong size");

    /// <exception cref="SolfaException">They are missing.</exception>
    public string[] Texts(string name) => _entries.GetValueOrDefault(name)?.Texts ?? throw Damaged($"'{name}' is missing");

    /// <summary>Checks the header, size and checksum, and gives what lies between the header and the checksum.</summary>
    private static MemoryStream ReadChecked(Stream stream)
    {
        var buffer = new byte[1 << 16];
        int count = stream.ReadAtLeast(buffer.AsSpan(0, HeaderBytes), HeaderBytes, throwOnEndOfStream: false);
        if (count < HeaderBytes || !buffer.AsSpan().StartsWith(Magic))
        {
            throw new SolfaException("The file is not a Solfa model.");
        }

        if (BinaryPrimitives.ReadUInt32LittleEndian(buffer.AsSpan(Magic.Length)) is > Version and uint version)
        {
            throw new SolfaException($"The model has format version {version}, but this Solfa reads up to {Version}: update Solfa.");
        }

        var bytes = new MemoryStream();
        for (; count > 0; count = stream.Read(buffer))
        {
            if (Math.Max(bytes.Length + count, stream.CanSeek ? stream.Length : 0) > MaxBytes)
            {
                throw new SolfaException($"The model file is over the limit of {MaxBytes >> 20} MB.");
            }

            bytes.Write(buffer, 0, count);
        }

        int end = (int)bytes.Length - ChecksumBytes;
        byte[] all = bytes.GetBuffer();
        return end >= HeaderBytes && Crc32.HashToUInt32(all.AsSpan(0, end)) == BinaryPrimitives.ReadUInt32LittleEndian(all.AsSpan(end))
            ? new MemoryStream(all, HeaderBytes, end - HeaderBytes)
            : throw Damaged("it is cut off or its checksum is wrong");
    }

    private static Entry ReadEntry(BinaryReader reader)
    {
        byte type = reader.ReadByte();
        int count = reader.ReadInt32();

        // Every item takes at least a byte, so a false count cannot claim much more memory than the file has.
        if (type > (byte)Precision.Byte || count < 0 || count > reader.BaseStream.Length - reader.BaseStream.Position)
        {
            throw new FormatException();
        }

        return type == TextType
            ? new Entry([], Precision.Single, [.. Enumerable.Range(0, count).Select(_ => reader.ReadString())])
            : new Entry(NumberCodec.Read(reader, count, (Precision)type), (Precision)type, null);
    }

    private sealed record Entry(float[] Numbers, Precision Precision, string[]? Texts);
}
