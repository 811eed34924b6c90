using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Solfa.Formats;

internal enum SampleCoding
{
    Signed,
    Unsigned,
    Float,
    ALaw,
    MuLaw,
}

/// <summary>Decodes samples that each stand alone in <paramref name="width"/> bytes.</summary>
internal sealed class PcmDecoder(SampleCoding coding, int width, int channels, bool bigEndian) : IBlockDecoder
{
    public const float ShortScale = 1f / (1 << 15);
    private const float IntScale = 1f / (1L << 31);

    private readonly float[]? _byteValues = width == 1 ? TabulateBytes(coding) : null;

    public int BlockBytes => width * channels;

    public int BlockFrames => 1;

    public void Decode(ReadOnlySpan<byte> blocks, Span<float> samples)
    {
        if (width == sizeof(short) && !bigEndian)
        {
            DecodeShorts(MemoryMarshal.Cast<byte, short>(blocks), samples);
        }
        else if (width == sizeof(float) && coding == SampleCoding.Float && !bigEndian)
        {
            blocks.CopyTo(MemoryMarshal.AsBytes(samples));
        }
        else
        {
            DecodeEach(blocks, samples);
        }
    }

    // 128 bits keep up with memory, and unlike Vector<T> they are compiled ahead of time.
    private static void DecodeShorts(ReadOnlySpan<short> values, Span<float> samples)
    {
        int index = 0;
        for (; index <= values.Length - Vector128<short>.Count; index += Vector128<short>.Count)
        {
            var shorts = Vector128.Create(values[index..]);
            Vector128<float> lower = Vector128.ConvertToSingle(Vector128.WidenLower(shorts)) * ShortScale;
            Vector128<float> upper = Vector128.ConvertToSingle(Vector128.WidenUpper(shorts)) * ShortScale;
            lower.CopyTo(samples[index..]);
            upper.CopyTo(samples[(index + Vector128<float>.Count)..]);
        }

        for (; index < values.Length; index++)
        {
            samples[index] = values[index] * ShortScale;
        }
    }

    private void DecodeEach(ReadOnlySpan<byte> blocks, Span<float> samples)
    {
        for (int index = 0; index < samples.Length; index++)
        {
            ReadOnlySpan<byte> bytes = blocks.Slice(index * width, width);
            samples[index] = width switch
            {
                1 => _byteValues![bytes[0]],
                2 => BinaryPrimitives.ReadInt16BigEndian(bytes) * ShortScale,
                3 => ((bytes[bigEndian ? 0 : 2] << 24) | (bytes[1] << 16) | (bytes[bigEndian ? 2 : 0] << 8)) * IntScale,
                4 => FromFourBytes(bytes),
                _ => FromEightBytes(bytes),
            };
        }
    }

    private float FromFourBytes(ReadOnlySpan<byte> bytes)
    {
        int bits = bigEndian ? BinaryPrimitives.ReadInt32BigEndian(bytes) : BinaryPrimitives.ReadInt32LittleEndian(bytes);
        return coding == SampleCoding.Float ? BitConverter.Int32BitsToSingle(bits) : bits * IntScale;
    }

    private float FromEightBytes(ReadOnlySpan<byte> bytes)
    {
        long bits = bigEndian ? BinaryPrimitives.ReadInt64BigEndian(bytes) : BinaryPrimitives.ReadInt64LittleEndian(bytes);
        return coding == SampleCoding.Float ? (float)BitConverter.Int64BitsToDouble(bits) : (bits >> 32) * IntScale;
    }

    private static float[] TabulateBytes(SampleCoding coding)
    {
        var values = new float[256];
        for (int code = 0; code < values.Length; code++)
        {
            values[code] = ShortScale * coding switch
            {
                SampleCoding.ALaw => ExpandALaw(code ^ 0x55),
                SampleCoding.MuLaw => ExpandMuLaw(~code),
                SampleCoding.Unsigned => (code - 128) << 8,
                _ => (sbyte)code << 8,
            };
        }

        return values;
    }

    // The two laws of ITU-T G.711 each store a sign, a 3-bit exponent and a 4-bit mantissa.
    private static int ExpandALaw(int code)
    {
        int exponent = (code >> 4) & 7;
        int mantissa = ((code & 15) << 4) + 8;
        int magnitude = exponent == 0 ? mantissa : (mantissa + 256) << (exponent - 1);
        return (code & 0x80) != 0 ? magnitude : -magnitude;
    }

    private static int ExpandMuLaw(int code)
    {
        const int Bias = 132;
        int magnitude = ((((code & 15) << 3) + Bias) << ((code >> 4) & 7)) - Bias;
        return (code & 0x80) != 0 ? -magnitude : magnitude;
    }
}
