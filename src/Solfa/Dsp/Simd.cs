using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Solfa;

/// <summary>
/// SIMD arithmetic on finite numbers, for code that runs on every frame. Each generic function of TensorPrimitives costs dozens
/// of compiled methods at every start, which outweighs the work on a whole song; each of these costs one.
/// </summary>
internal static class Simd
{
    private const int MantissaBits = 23;
    private const float Ln2 = 0.69314718f;

    /// <summary>The natural logarithm of positive, normal numbers, to about seven digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Log(Vector<float> values)
    {
        // With the mantissa m between √½ and √2, the series of ln m = 2 artanh((m − 1) / (m + 1)) needs only four terms.
        const int BitsOfRootHalf = 0x3F3504F3;
        Vector<int> bits = Vector.AsVectorInt32(values);
        Vector<int> exponent = (bits - new Vector<int>(BitsOfRootHalf)) >> MantissaBits;
        Vector<float> mantissa = Vector.AsVectorSingle(bits - (exponent << MantissaBits));
        Vector<float> ratio = (mantissa - Vector<float>.One) / (mantissa + Vector<float>.One);
        Vector<float> square = ratio * ratio;
        Vector<float> series = Step(Step(Step(new Vector<float>(2f / 7), square, 2f / 5), square, 2f / 3), square, 2);
        return (Vector.ConvertToSingle(exponent) * Ln2) + (ratio * series);
    }

    /// <summary>e to the power of numbers from −80 to 80, to about five digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Exp(Vector<float> values)
    {
        // Whole powers of two go into the exponent's bits, and what is left is small enough for a short Taylor series.
        Vector<float> octaves = Vector.Floor((values * (1 / Ln2)) + new Vector<float>(0.5f));
        Vector<float> rest = values - (octaves * Ln2);
        Vector<float> tail = Step(Step(new Vector<float>(1f / 120), rest, 1f / 24), rest, 1f / 6);
        Vector<float> series = Step(Step(Step(tail, rest, 1f / 2), rest, 1), rest, 1);
        return Vector.AsVectorSingle(Vector.AsVectorInt32(series) + (Vector.ConvertToInt32Native(octaves) << MantissaBits));
    }

    public static float Max(ReadOnlySpan<float> values) =>
        WideLanes.IsSupported ? Max<WideLanes>(values) : Max<PortableLanes>(values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Sum(ReadOnlySpan<float> values)
    {
        Vector<float> lanes = Vector<float>.Zero;
        for (; values.Length >= Vector<float>.Count; values = values[Vector<float>.Count..])
        {
            lanes += new Vector<float>(values);
        }

        float sum = Vector.Sum(lanes);
        foreach (float value in values)
        {
            sum += value;
        }

        return sum;
    }

    /// <summary>The standard deviation: of audio, its RMS level without any DC offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Deviation(ReadOnlySpan<float> values)
    {
        int count = values.Length;
        float mean = Sum(values) / count;
        Vector<float> lanes = Vector<float>.Zero;
        for (; values.Length >= Vector<float>.Count; values = values[Vector<float>.Count..])
        {
            Vector<float> gaps = new Vector<float>(values) - new Vector<float>(mean);
            lanes += gaps * gaps;
        }

        float squares = Vector.Sum(lanes);
        foreach (float value in values)
        {
            squares += (value - mean) * (value - mean);
        }

        return MathF.Sqrt(squares / count);
    }

    /// <summary>The place of the first of the largest values.</summary>
    public static int IndexOfMax(ReadOnlySpan<float> values) =>
        MemoryMarshal.Cast<float, int>(values).IndexOf(BitConverter.SingleToInt32Bits(Max(values)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Dot(ReadOnlySpan<float> left, ReadOnlySpan<float> right)
    {
        ReadOnlySpan<Vector<float>> lefts = Registers(left), rights = Registers(right)[..lefts.Length];
        Vector<float> products = default;
        for (int index = 0; index < lefts.Length; index++)
        {
            products += lefts[index] * rights[index];
        }

        float sum = Vector.Sum(products);
        for (int index = lefts.Length * Vector<float>.Count; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }

    /// <summary>The dot product of two stretches of equal length, and that of each with itself.</summary>
    public static (float Product, float LeftEnergy, float RightEnergy) Correlate(
        ReadOnlySpan<float> left, ReadOnlySpan<float> right) =>
        WideLanes.IsSupported ? Correlate<WideLanes>(left, right) : Correlate<PortableLanes>(left, right);

    /// <summary>sums += weight × values + offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<float> sums, ReadOnlySpan<float> values, float weight, float offset = 0)
    {
        Span<Vector<float>> targets = MemoryMarshal.Cast<float, Vector<float>>(sums);
        ReadOnlySpan<Vector<float>> sources = Registers(values)[..targets.Length];
        for (int index = 0; index < targets.Length; index++)
        {
            targets[index] += (weight * sources[index]) + new Vector<float>(offset);
        }

        for (int index = targets.Length * Vector<float>.Count; index < sums.Length; index++)
        {
            sums[index] += (weight * values[index]) + offset;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(ReadOnlySpan<float> left, ReadOnlySpan<float> right, Span<float> products)
    {
        ReadOnlySpan<Vector<float>> lefts = Registers(left), rights = Registers(right)[..lefts.Length];
        Span<Vector<float>> targets = MemoryMarshal.Cast<float, Vector<float>>(products)[..lefts.Length];
        for (int index = 0; index < lefts.Length; index++)
        {
            targets[index] = lefts[index] * rights[index];
        }

        for (int index = lefts.Length * Vector<float>.Count; index < left.Length; index++)
        {
            products[index] = left[index] * right[index];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe float Max<T>(ReadOnlySpan<float> values)
        where T : struct, ILanes<T>
    {
        T lanes = T.Broadcast(float.NegativeInfinity);
        int index = 0;
        fixed (float* first = values)
        {
            for (; index + T.Count <= values.Length; index += T.Count)
            {
                lanes = T.Max(lanes, T.Load(first + index));
            }
        }

        float largest = lanes.Largest();
        foreach (float value in values[index..])
        {
            largest = float.MaxNative(largest, value);
        }

        return largest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe (float, float, float) Correlate<T>(ReadOnlySpan<float> left, ReadOnlySpan<float> right)
        where T : struct, ILanes<T>
    {
        T products = default, leftSquares = default, rightSquares = default;
        int index = 0;
        fixed (float* lefts = left, rights = right[..left.Length])
        {
            for (; index + T.Count <= left.Length; index += T.Count)
            {
                T first = T.Load(lefts + index), second = T.Load(rights + index);
                products = T.MultiplyAdd(first, second, products);
                leftSquares = T.MultiplyAdd(first, first, leftSquares);
                rightSquares = T.MultiplyAdd(second, second, rightSquares);
            }
        }

        float product = products.Sum(), leftEnergy = leftSquares.Sum(), rightEnergy = rightSquares.Sum();
        for (; index < left.Length; index++)
        {
            product += left[index] * right[index];
            leftEnergy += left[index] * left[index];
            rightEnergy += right[index] * right[index];
        }

        return (product, leftEnergy, rightEnergy);
    }

    /// <summary>As many whole registers as the values fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Vector<float>> Registers(ReadOnlySpan<float> values) =>
        MemoryMarshal.Cast<float, Vector<float>>(values);

    /// <summary>One step of Horner's rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Step(Vector<float> sum, Vector<float> variable, float coefficient) =>
        Vector.MultiplyAddEstimate(sum, variable, new Vector<float>(coefficient));
}
