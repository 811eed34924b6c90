using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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

    private readonly float[] _byteValues = width == 1 ? TabulateBytes(coding) : [];

    public int BlockBytes => width * channels;

    public int BlockFrames => 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decode(ReadOnlySpan<byte> blocks, Span<float> samples)
    {
        if (width == 2 && !bigEndian)
        {
            DecodeShorts(MemoryMarshal.Cast<byte, short>(blocks), samples);
            return;
        }

        for (int index = 0; index < samples.Length; index++)
        {
            ReadOnlySpan<byte> bytes = blocks.Slice(index * width, width);
            samples[index] = width switch
            {
                1 => _byteValues[bytes[0]],
                2 => BinaryPrimitives.ReadInt16BigEndian(bytes) * ShortScale,
                3 => ((bytes[bigEndian ? 0 : 2] << 24) | (bytes[1] << 16) | (bytes[bigEndian ? 2 : 0] << 8)) * IntScale,
                4 => FromInt(bigEndian ? BinaryPrimitives.ReadInt32BigEndian(bytes) : BinaryPrimitives.ReadInt32LittleEndian(bytes)),
                _ => FromLong(bigEndian ? BinaryPrimitives.ReadInt64BigEndian(bytes) : BinaryPrimitives.ReadInt64LittleEndian(bytes)),
            };
        }
    }

    private float FromInt(int bits) => coding == SampleCoding.Float ? BitConverter.Int32BitsToSingle(bits) : bits * IntScale;

    private float FromLong(long bits) =>
        coding == SampleCoding.Float ? (float)BitConverter.Int64BitsToDouble(bits) : (bits >> 32) * IntScale;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DecodeShorts(ReadOnlySpan<short> values, Span<float> samples)
    {
        int index = 0;
        for (; index <= values.Length - Vector<short>.Count; index += Vector<short>.Count)
        {
            Vector.Widen(new Vector<short>(values[index..]), out Vector<int> low, out Vector<int> high);
            (Vector.ConvertToSingle(low) * ShortScale).CopyTo(samples[index..]);
            (Vector.ConvertToSingle(high) * ShortScale).CopyTo(samples[(index + Vector<int>.Count)..]);
        }

        for (; index < values.Length; index++)
        {
            samples[index] = values[index] * ShortScale;
        }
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
