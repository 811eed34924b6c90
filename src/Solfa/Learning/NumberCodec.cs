using System.Buffers.Binary;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Solfa;

/// <summary>How a model file stores numbers. The values are part of the format.</summary>
internal enum Precision : byte
{
    /// <summary>32-bit floats.</summary>
    Single = 1,

    /// <summary>16-bit floats: three digits, which is plenty for a network's weights.</summary>
    Half = 2,

    /// <summary>Signed bytes, with one 32-bit scale for each block of 64.</summary>
    Byte = 3,
}

/// <summary>Writes and reads a model's arrays of numbers, little-endian.</summary>
internal static class NumberCodec
{
    private const int BlockLength = 64;

    public static void Write(BinaryWriter writer, ReadOnlySpan<float> numbers, Precision precision)
    {
        switch (precision)
        {
            case Precision.Byte:
                for (int start = 0; start < numbers.Length; start += BlockLength)
                {
                    WriteBlock(writer, numbers.Slice(start, Math.Min(BlockLength, numbers.Length - start)));
                }

                break;
            case Precision.Half:
                foreach (float number in numbers)
                {
                    writer.Write((Half)number);
                }

                break;
            default:
                writer.Write(MemoryMarshal.AsBytes(numbers));
                break;
        }
    }

    /// <exception cref="SolfaException">The numbers are not all there, or one is not finite.</exception>
    public static float[] Read(ref ModelReader reader, int count, Precision precision)
    {
        long blocks = (count + BlockLength - 1L) / BlockLength;
        float[] numbers = precision switch
        {
            Precision.Single => FromSingles(reader.Take((long)count * sizeof(float))),
            Precision.Half => FromHalves(reader.Take((long)count * sizeof(ushort))),
            Precision.Byte => FromBlocks(reader.Take(count + (blocks * sizeof(float))), count),
            _ => throw ModelReader.Malformed(),
        };
        foreach (float number in numbers)
        {
            if (!float.IsFinite(number))
            {
                throw ModelFile.Damaged("it holds a number that is not finite");
            }
        }

        return numbers;
    }

    private static void WriteBlock(BinaryWriter writer, ReadOnlySpan<float> block)
    {
        float scale = Math.Max(Math.Abs(TensorPrimitives.MaxMagnitude(block)), 1e-30f) / sbyte.MaxValue;
        writer.Write(scale);
        foreach (float number in block)
        {
            writer.Write((sbyte)MathF.Round(number / scale));
        }
    }

    // These run at start-up, where a plain loop that is already compiled beats a vector routine that is not.
    private static float[] FromSingles(ReadOnlySpan<byte> bytes)
    {
        var numbers = new float[bytes.Length / sizeof(float)];
        bytes.CopyTo(MemoryMarshal.AsBytes(numbers.AsSpan()));
        return numbers;
    }

    private static float[] FromHalves(ReadOnlySpan<byte> bytes)
    {
        var numbers = new float[bytes.Length / sizeof(ushort)];
        for (int index = 0; index < numbers.Length; index++)
        {
            numbers[index] = (float)BinaryPrimitives.ReadHalfLittleEndian(bytes[(index * sizeof(ushort))..]);
        }

        return numbers;
    }

    private static float[] FromBlocks(ReadOnlySpan<byte> bytes, int count)
    {
        var numbers = new float[count];
        for (int start = 0; start < count; start += BlockLength)
        {
            float scale = BinaryPrimitives.ReadSingleLittleEndian(bytes);
            ReadOnlySpan<byte> block = bytes.Slice(sizeof(float), Math.Min(BlockLength, count - start));
            for (int index = 0; index < block.Length; index++)
            {
                numbers[start + index] = scale * (sbyte)block[index];
            }

            bytes = bytes[(sizeof(float) + block.Length)..];
        }

        return numbers;
    }
}
