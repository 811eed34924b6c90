using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Solfa;

/// <summary>Arithmetic on a few seconds of some quantity over time. Nothing here changes its arguments.</summary>
internal static partial class Series
{
    public static float Mean(float[] series) => TensorPrimitives.Sum<float>(series) / series.Length;

    public static float Deviation(float[] series) => TensorPrimitives.StdDev<float>(series);

    public static float Dot(float[] left, float[] right) => TensorPrimitives.Dot(left, right);

    /// <summary>The sum of the products of each value of one series with the value some steps later in another.</summary>
    public static float LaggedDot(float[] earlier, float[] later, int lag) =>
        lag < later.Length ? TensorPrimitives.Dot(earlier.AsSpan(..^lag), later.AsSpan(lag)) : 0;

    /// <summary>The value that a share of the series lies below.</summary>
    public static float Quantile(IEnumerable<float> series, double share)
    {
        float[] sorted = [.. series];
        Array.Sort(sorted);
        return sorted[(int)(share * (sorted.Length - 1))];
    }

    public static float[] Centered(float[] series)
    {
        var result = new float[series.Length];
        TensorPrimitives.Subtract(series, Mean(series), result);
        return result;
    }

    /// <summary>
    /// Centred and scaled to length 1, so that dot products are correlations. A series that hardly moves stays small.
    /// </summary>
    public static float[] Normalized(float[] series)
    {
        float[] result = Centered(series);
        TensorPrimitives.Divide(result, TensorPrimitives.Norm(result) + 1e-3f, result);
        return result;
    }

    public static float[] Scaled(float[] series, float factor)
    {
        var result = new float[series.Length];
        TensorPrimitives.Multiply(series, factor, result);
        return result;
    }

    public static float[] Product(float[] left, float[] right)
    {
        var result = new float[left.Length];
        TensorPrimitives.Multiply(left, right, result);
        return result;
    }

    public static float[] Log(float[] series, float floor)
    {
        var result = new float[series.Length];
        TensorPrimitives.Add(series, floor, result);
        TensorPrimitives.Log(result, result);
        return result;
    }

    public static float[] Sqrt(float[] series)
    {
        var result = new float[series.Length];
        TensorPrimitives.Sqrt(series, result);
        return result;
    }

    /// <summary>Turns powers into something near to loudness: their fourth roots.</summary>
    public static float[] Loudness(float[] powers) => Sqrt(Sqrt(powers));

    /// <summary>The change over some steps, which is that many values shorter.</summary>
    public static float[] Change(float[] series, int steps)
    {
        var result = new float[series.Length - steps];
        TensorPrimitives.Subtract(series.AsSpan(steps), series.AsSpan(..^steps), result);
        return result;
    }

    /// <summary>The change from the step before to the step after, with the values at the ends repeated.</summary>
    public static float[] Delta(float[] series) => Change([series[0], .. series, series[^1]], 2);

    /// <summary>The change over some steps where it is upward, and 0 elsewhere.</summary>
    public static float[] Rise(float[] series, int steps)
    {
        float[] result = Change(series, steps);
        TensorPrimitives.Max(result, 0, result);
        return result;
    }

    /// <summary>The mean of every run of some steps.</summary>
    public static float[] Downsample(float[] series, int steps)
    {
        var result = new float[series.Length / steps];
        for (int index = 0; index < result.Length; index++)
        {
            result[index] = TensorPrimitives.Sum(series.AsSpan(index * steps, steps)) / steps;
        }

        return result;
    }

    /// <summary>The mean between every two edges in a row.</summary>
    public static float[] Bands(float[] series, int[] edges) =>
        [.. edges.Zip(edges.Skip(1), (start, end) => TensorPrimitives.Sum(series.AsSpan(start..end)) / (end - start))];

    /// <summary>The greatest value between every two edges in a row.</summary>
    public static float[] Peaks(float[] series, int[] edges) =>
        [.. edges.Zip(edges.Skip(1), (start, end) => TensorPrimitives.Max(series.AsSpan(start..end)))];

    /// <summary>The sum of several series, times a factor.</summary>
    public static float[] Sum(float[][] rows, float factor = 1) => Combine(rows, [.. Enumerable.Repeat(factor, rows.Length)]);

    /// <summary>The mean series of several.</summary>
    public static float[] Average(float[][] rows) => Sum(rows, 1f / rows.Length);

    /// <summary>One series less another, times a factor.</summary>
    public static float[] Difference(float[] left, float[] right, float factor = 1) => Combine([left, right], [factor, -factor]);

    /// <summary>The sum of several series, each times its weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float[] Combine(float[][] rows, ReadOnlySpan<float> weights)
    {
        var result = new float[rows[0].Length];
        int start = 0, width = Vector<float>.Count;

        // Four sums at a time stay in registers while the rows pass by.
        for (; start + (4 * width) <= result.Length; start += 4 * width)
        {
            Vector<float> first = default, second = default, third = default, fourth = default;
            for (int row = 0; row < rows.Length; row++)
            {
                ReadOnlySpan<Vector<float>> values = MemoryMarshal.Cast<float, Vector<float>>(rows[row].AsSpan(start, 4 * width));
                var weight = new Vector<float>(weights[row]);
                (first, second) = (first + (values[0] * weight), second + (values[1] * weight));
                (third, fourth) = (third + (values[2] * weight), fourth + (values[3] * weight));
            }

            Span<Vector<float>> sums = MemoryMarshal.Cast<float, Vector<float>>(result.AsSpan(start));
            (sums[0], sums[1], sums[2], sums[3]) = (first, second, third, fourth);
        }

        for (int row = 0; row < rows.Length && start < result.Length; row++)
        {
            TensorPrimitives.MultiplyAdd(rows[row].AsSpan(start), weights[row], result.AsSpan(start), result.AsSpan(start));
        }

        return result;
    }

    /// <summary>The mean series of every run of some rows.</summary>
    public static float[][] Merge(float[][] rows, int count) => [.. rows.Chunk(count).Select(Average)];

    public static float[][] Transpose(float[][] rows)
    {
        var columns = new float[rows[0].Length][];
        for (int column = 0; column < columns.Length; column++)
        {
            columns[column] = new float[rows.Length];
            for (int row = 0; row < rows.Length; row++)
            {
                columns[column][row] = rows[row][column];
            }
        }

        return columns;
    }

    /// <summary>Applies a function to each of several series.</summary>
    public static T[] Each<T>(this float[][] rows, Converter<float[], T> function) => Array.ConvertAll(rows, function);
}
