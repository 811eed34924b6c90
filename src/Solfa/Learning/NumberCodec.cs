using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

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

    public static void Write(BinaryWriter writer, float[] numbers, Precision precision)
    {
        foreach (float[] block in numbers.Chunk(BlockLength))
        {
            float scale = Math.Max(Math.Abs(TensorPrimitives.MaxMagnitude(block)), 1e-30f) / sbyte.MaxValue;
            if (precision == Precision.Byte)
            {
                writer.Write(scale);
            }

            Array.ForEach(block, precision switch
            {
                Precision.Byte => number => writer.Write((sbyte)MathF.Round(number / scale)),
                Precision.Half => number => writer.Write((Half)number),
                _ => writer.Write,
            });
        }
    }

    /// <exception cref="FormatException">A number is not finite.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float[] Read(BinaryReader reader, int count, Precision precision)
    {
        var numbers = new float[count];
        float scale = 0;
        for (int index = 0; index < count; index++)
        {
            if (precision == Precision.Byte && index % BlockLength == 0)
            {
                scale = reader.ReadSingle();
            }

            float number = precision switch
            {
                Precision.Byte => scale * reader.ReadSByte(),
                Precision.Half => (float)reader.ReadHalf(),
                _ => reader.ReadSingle(),
            };
            numbers[index] = float.IsFinite(number) ? number : throw new FormatException();
        }

        return numbers;
    }
}
