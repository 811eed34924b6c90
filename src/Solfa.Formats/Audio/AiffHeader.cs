using System.Buffers.Binary;
using System.Text;

namespace Solfa.Formats;

/// <summary>Reads the header of an AIFF or AIFF-C file.</summary>
internal static class AiffHeader
{
    private const int CommonBytes = 18;
    private const int SoundHeaderBytes = 8;

    public static bool Matches(ReadOnlySpan<byte> head) =>
        head.Length == ChunkReader.FormHeaderBytes && head.StartsWith("FORM"u8)
        && (head.EndsWith("AIFF"u8) || head.EndsWith("AIFC"u8));

    /// <summary>Reads up to the first sample. Gives null if the samples are in a codec that we leave to FFmpeg.</summary>
    public static PcmLayout? Read(ByteReader input)
    {
        var chunks = new ChunkReader(input, "AIFF", bigEndian: true);
        bool namesCodec = input.Peek(ChunkReader.FormHeaderBytes).EndsWith("AIFC"u8);
        chunks.ReadFormSize();
        byte[]? common = null;
        (long Start, uint Size)? sound = null;
        while (common is null || sound is null)
        {
            string name = chunks.Next(out uint size);
            switch (name)
            {
                case "COMM":
                    common = chunks.ReadBody(size, CommonBytes);
                    break;
                case "SSND":
                    sound = (input.Position, size);
                    chunks.Skip(common is null ? size : 0);
                    break;
                default:
                    chunks.Skip(size);
                    break;
            }
        }

        if (input.Position != sound.Value.Start && !input.TrySeek(sound.Value.Start))
        {
            throw new SolfaException("An AIFF file whose header follows its audio cannot be read from a pipe.");
        }

        bool isOpenEnded = chunks.IsOpenEnded(sound.Value.Size);
        uint offset = chunks.UInt32(chunks.ReadBody(SoundHeaderBytes, SoundHeaderBytes));
        chunks.Skip(offset);
        long dataBytes = (long)sound.Value.Size - SoundHeaderBytes - offset;
        return ReadFormat(chunks, common, namesCodec, isOpenEnded || dataBytes < 0 ? null : dataBytes);
    }

    private static PcmLayout? ReadFormat(ChunkReader chunks, ReadOnlySpan<byte> common, bool namesCodec, long? dataBytes)
    {
        int channels = chunks.UInt16(common);
        int bits = chunks.UInt16(common[6..]);
        double sampleRate = Math.Round(ReadExtended(common[8..]));
        chunks.CheckFormat(sampleRate, channels);
        string codec = namesCodec && common.Length >= CommonBytes + 4
            ? Encoding.ASCII.GetString(common.Slice(CommonBytes, 4)).ToUpperInvariant()
            : "NONE";
        (SampleCoding coding, int width) = codec switch
        {
            "NONE" or "TWOS" or "SOWT" when bits is < 1 or > 32 => throw chunks.Damaged($"its header claims {bits}-bit samples"),
            "NONE" or "TWOS" or "SOWT" => (SampleCoding.Signed, (bits + 7) / 8),
            "IN24" => (SampleCoding.Signed, 3),
            "IN32" => (SampleCoding.Signed, 4),
            "RAW " => (SampleCoding.Unsigned, 1),
            "FL32" => (SampleCoding.Float, 4),
            "FL64" => (SampleCoding.Float, 8),
            "ALAW" => (SampleCoding.ALaw, 1),
            "ULAW" => (SampleCoding.MuLaw, 1),
            _ => default,
        };
        return width == 0
            ? null
            : new PcmLayout((int)sampleRate, channels, new PcmDecoder(coding, width, channels, codec != "SOWT"), dataBytes);
    }

    // An 80-bit float: a biased exponent, then a 64-bit mantissa whose leading one is stored.
    private static double ReadExtended(ReadOnlySpan<byte> bytes) =>
        Math.ScaleB(BinaryPrimitives.ReadUInt64BigEndian(bytes[2..]), BinaryPrimitives.ReadUInt16BigEndian(bytes) - 16383 - 63);
}
