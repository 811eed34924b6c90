using System.Buffers.Binary;

namespace Solfa.Formats;

/// <summary>Reads the header of a WAV file: RIFF, big-endian RIFX, and RF64 or BW64 for more than 4 GB.</summary>
internal static class WavHeader
{
    public const ushort IntegerTag = 1;
    public const ushort FloatTag = 3;
    private const ushort MicrosoftAdpcmTag = 2;
    private const ushort ALawTag = 6;
    private const ushort MuLawTag = 7;
    private const ushort ImaAdpcmTag = 0x11;
    private const ushort ExtensibleTag = 0xFFFE;
    private const int SubFormatOffset = 24;

    // A week of eight channels at 192 kHz is well below this.
    private const ulong MaxDataBytes = 1UL << 43;

    public static bool Matches(ReadOnlySpan<byte> head) =>
        head.Length == ChunkReader.FormHeaderBytes && head[8..].SequenceEqual("WAVE"u8)
        && (head.StartsWith("RIFF"u8) || head.StartsWith("RIFX"u8) || head.StartsWith("RF64"u8) || head.StartsWith("BW64"u8));

    /// <summary>Reads up to the first sample. Gives null if the samples are in a codec that we leave to FFmpeg.</summary>
    public static PcmLayout? Read(ByteReader input)
    {
        var chunks = new ChunkReader(input, "WAV", bigEndian: input.Peek(4).StartsWith("RIFX"u8));
        long start = input.Position;
        uint formSize = chunks.ReadFormSize();
        byte[]? format = null;
        long? longSize = null;
        long? dataStart = null, dataBytes = null;
        while (format is null || dataStart is null)
        {
            string name = chunks.Next(out uint size);
            switch (name)
            {
                case "fmt ":
                    format = chunks.ReadBody(size, leastBytes: 16);
                    break;
                case "ds64":
                    longSize = ReadLongSize(chunks, size);
                    break;
                case "data":
                    // A recorder that crashed leaves a size of 0, and one that streamed leaves a placeholder.
                    bool moreFollows = !ChunkReader.IsPlaceholder(formSize) && start + 8 + formSize > input.Position;
                    bool isOpenEnded = (size == 0 && !moreFollows) || chunks.IsOpenEnded(size);
                    dataStart = input.Position;
                    dataBytes = longSize ?? (isOpenEnded ? null : size);
                    chunks.Skip(format is null ? size : 0);
                    break;
                default:
                    chunks.Skip(size);
                    break;
            }
        }

        return input.Position == dataStart || input.TrySeek(dataStart.Value)
            ? ReadFormat(chunks, format, dataBytes)
            : throw new SolfaException("A WAV file whose header follows its audio cannot be read from a pipe.");
    }

    private static long? ReadLongSize(ChunkReader chunks, uint size) =>
        BinaryPrimitives.ReadUInt64LittleEndian(chunks.ReadBody(size, leastBytes: 16).AsSpan(8)) switch
        {
            0 or ulong.MaxValue => null,
            > MaxDataBytes and var bytes => throw chunks.Damaged($"its header claims an impossible size of {bytes} bytes"),
            var bytes => (long)bytes,
        };

    private static PcmLayout? ReadFormat(ChunkReader chunks, ReadOnlySpan<byte> format, long? dataBytes)
    {
        int tag = chunks.UInt16(format);
        int channels = chunks.UInt16(format[2..]);
        uint sampleRate = chunks.UInt32(format[4..]);
        int blockBytes = chunks.UInt16(format[12..]);
        int bits = chunks.UInt16(format[14..]);
        chunks.CheckFormat(sampleRate, channels);
        if (tag == ExtensibleTag && format.Length >= SubFormatOffset + 4)
        {
            // RIFX writers disagree on the order of the two halves, of which one is zero.
            tag = chunks.UInt16(format[SubFormatOffset..]) | chunks.UInt16(format[(SubFormatOffset + 2)..]);
        }

        // Samples may sit in wider slots than their bits need, but a block size that fits neither is a writer's slip.
        int width = (bits + 7) / 8;
        width = width == 3 && blockBytes == 4 * channels ? 4 : width;
        IBlockDecoder? decoder = (tag, width) switch
        {
            (IntegerTag, 1) => Plain(SampleCoding.Unsigned),
            (IntegerTag, 2 or 3 or 4 or 8) => Plain(SampleCoding.Signed),
            (FloatTag, 4 or 8) => Plain(SampleCoding.Float),
            (ALawTag, 1) => Plain(SampleCoding.ALaw),
            (MuLawTag, 1) => Plain(SampleCoding.MuLaw),
            (IntegerTag or FloatTag or ALawTag or MuLawTag, _) => throw chunks.Damaged($"its header claims {bits}-bit samples"),
            (ImaAdpcmTag or MicrosoftAdpcmTag, _) when blockBytes < 8 * channels =>
                throw chunks.Damaged($"its header claims blocks of {blockBytes} bytes"),
            (ImaAdpcmTag, _) when bits == 4 => new ImaAdpcmDecoder(channels, blockBytes),
            (MicrosoftAdpcmTag, _) => new MicrosoftAdpcmDecoder(channels, blockBytes),
            _ => null,
        };
        return decoder is null ? null : new PcmLayout((int)sampleRate, channels, decoder, dataBytes);

        PcmDecoder Plain(SampleCoding coding) => new(coding, width, channels, chunks.BigEndian);
    }
}
