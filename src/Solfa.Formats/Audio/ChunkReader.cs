using System.Buffers.Binary;
using System.Text;

namespace Solfa.Formats;

/// <summary>Walks the named chunks that WAV and AIFF files are made of.</summary>
internal sealed class ChunkReader(ByteReader input, string formatName, bool bigEndian)
{
    /// <summary>The bytes that open a file: a signature, a size and the kind of content.</summary>
    public const int FormHeaderBytes = 12;

    private const int HeaderBytes = 8;
    private const int MaxTrailingBytes = 1 << 24;
    private const int MaxChunks = 10_000;
    private const int MaxDescriptionBytes = 1 << 16;

    private int _count;

    public bool BigEndian => bigEndian;

    /// <summary>Whether a size is one that programs write when they stream and cannot come back to correct it.</summary>
    public static bool IsPlaceholder(uint size) => size is (>= 0x7E00_0000 and <= 0x8000_0100) or >= 0xFFFF_FF00;

    /// <summary>Whether the audio that starts here has a placeholder for a size, and not one that fits the file.</summary>
    public bool IsOpenEnded(uint size) => IsPlaceholder(size) && input.Remaining - size is not (>= 0 and < MaxTrailingBytes);

    /// <summary>Reads the opening of the file, and gives the size that it claims for the rest.</summary>
    public uint ReadFormSize()
    {
        uint size = UInt32(input.Peek(FormHeaderBytes)[4..]);
        input.Advance(FormHeaderBytes);
        return size;
    }

    /// <summary>Reads the next chunk's header, and gives its name.</summary>
    public string Next(out uint size)
    {
        ReadOnlySpan<byte> header = input.Peek(HeaderBytes);
        if (header.Length < HeaderBytes || ++_count > MaxChunks)
        {
            throw Damaged("it ends before its audio begins");
        }

        input.Advance(HeaderBytes);
        size = UInt32(header[4..]);
        return Encoding.Latin1.GetString(header[..4]);
    }

    /// <summary>Reads a small chunk that describes the audio.</summary>
    public byte[] ReadBody(uint size, int leastBytes)
    {
        if (size < leastBytes || size > MaxDescriptionBytes)
        {
            throw Damaged($"its header claims an impossible size of {size} bytes");
        }

        byte[] body = input.Peek((int)size).ToArray();
        Skip(size);
        return body;
    }

    public void Skip(uint size)
    {
        if (!input.TrySkip(size))
        {
            throw Damaged($"its header claims a part of {size} bytes, more than the file holds");
        }

        // Chunks of odd size are padded with a zero, which some programs forget.
        if (size % 2 == 1 && input.Peek(1) is [0])
        {
            input.Advance(1);
        }
    }

    public ushort UInt16(ReadOnlySpan<byte> bytes) =>
        bigEndian ? BinaryPrimitives.ReadUInt16BigEndian(bytes) : BinaryPrimitives.ReadUInt16LittleEndian(bytes);

    public uint UInt32(ReadOnlySpan<byte> bytes) =>
        bigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes);

    public SolfaException Damaged(string cause) =>
        new(FailureCause.Damaged, $"The {formatName} file is damaged: {cause}.") { Format = formatName };

    /// <summary>Refuses a format that Solfa does not read, before any buffer is sized by it.</summary>
    public void CheckFormat(double sampleRate, int channels)
    {
        const int Least = AudioSource.MinSampleRate, Most = AudioSource.MaxSampleRate, MostChannels = AudioSource.MaxChannels;
        string rate = FormattableString.Invariant($"a sample rate of {sampleRate:G10} Hz");
        if (sampleRate is not (>= 1 and <= int.MaxValue) || channels == 0)
        {
            throw Damaged($"its header claims {(channels == 0 ? "0 channels" : rate)}");
        }

        if (sampleRate is < Least or > Most)
        {
            throw SolfaException.OverLimit(
                $"The {formatName} file has {rate}, but Solfa reads {Least} to {Most} Hz.",
                Math.Clamp(sampleRate, Least, Most), LimitUnit.Hertz, sampleRate);
        }

        if (channels > MostChannels)
        {
            throw SolfaException.OverLimit(
                $"The {formatName} file has {channels} channels, but Solfa reads 1 to {MostChannels}.",
                MostChannels, LimitUnit.Channels, channels);
        }
    }
}
