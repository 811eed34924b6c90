using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>The inner loop of every network: a matrix product that gathers its input lines through a table of offsets.</summary>
internal static unsafe class ConvolutionKernel
{
    /// <summary>Three of the widest registers. The number of columns in a tensor is a multiple of it.</summary>
    public const int ColumnMultiple = 48;

    /// <summary>For each channel c of one row: target[c] = max(floor, target[c] + Σ weights[c, k] × source[offsets[k]]).</summary>
    public static void Accumulate(Tensor target, int row, ReadOnlySpan<float> weights, Tensor source, ReadOnlySpan<int> offsets, float floor)
    {
        fixed (float* weight = weights[..(target.Channels * offsets.Length)])
        fixed (int* offset = offsets)
        {
            float* lines = target.Origin + target.Offset(row, 0);
            for (int column = 0; column < target.Columns; column += WideLanes.IsSupported ? ColumnMultiple : 3 * PortableLanes.Count)
            {
                var strip = new Strip(lines + column, target.Stride, target.Channels, source.Origin + column);
                if (WideLanes.IsSupported)
                {
                    Accumulate<WideLanes>(strip, weight, offset, offsets.Length, floor);
                }
                else
                {
                    Accumulate<PortableLanes>(strip, weight, offset, offsets.Length, floor);
                }
            }
        }
    }

    // Four channels by three registers of columns: with their operands, the twelve sums just fit AVX2's sixteen registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Accumulate<T>(in Strip strip, float* weights, int* offsets, nint fanIn, float floor)
        where T : struct, ILanes<T>
    {
        float* source = strip.Source;
        for (nint channel = 0, last = strip.Channels - 1; channel <= last; channel += 4)
        {
            // A last tile of under four channels repeats the final one, which stores the same values again.
            nint second = Math.Min(channel + 1, last), third = Math.Min(channel + 2, last), fourth = Math.Min(channel + 3, last);
            float* weightsA = weights + (channel * fanIn), weightsB = weights + (second * fanIn);
            float* weightsC = weights + (third * fanIn), weightsD = weights + (fourth * fanIn);
            Load(strip.Line(channel), out T a0, out T a1, out T a2);
            Load(strip.Line(second), out T b0, out T b1, out T b2);
            Load(strip.Line(third), out T c0, out T c1, out T c2);
            Load(strip.Line(fourth), out T d0, out T d1, out T d2);
            for (nint input = 0; input < fanIn; input++)
            {
                Load(source + offsets[input], out T x0, out T x1, out T x2);
                AddScaled(T.Broadcast(weightsA[input]), x0, x1, x2, ref a0, ref a1, ref a2);
                AddScaled(T.Broadcast(weightsB[input]), x0, x1, x2, ref b0, ref b1, ref b2);
                AddScaled(T.Broadcast(weightsC[input]), x0, x1, x2, ref c0, ref c1, ref c2);
                AddScaled(T.Broadcast(weightsD[input]), x0, x1, x2, ref d0, ref d1, ref d2);
            }

            T lowest = T.Broadcast(floor);
            Store(strip.Line(channel), lowest, a0, a1, a2);
            Store(strip.Line(second), lowest, b0, b1, b2);
            Store(strip.Line(third), lowest, c0, c1, c2);
            Store(strip.Line(fourth), lowest, d0, d1, d2);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Load<T>(float* line, out T first, out T second, out T third)
        where T : struct, ILanes<T>
    {
        first = T.Load(line);
        second = T.Load(line + T.Count);
        third = T.Load(line + (2 * T.Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled<T>(T weight, T x0, T x1, T x2, ref T sum0, ref T sum1, ref T sum2)
        where T : struct, ILanes<T>
    {
        sum0 = T.MultiplyAdd(weight, x0, sum0);
        sum1 = T.MultiplyAdd(weight, x1, sum1);
        sum2 = T.MultiplyAdd(weight, x2, sum2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store<T>(float* line, T floor, T first, T second, T third)
        where T : struct, ILanes<T>
    {
        T.Max(first, floor).Store(line);
        T.Max(second, floor).Store(line + T.Count);
        T.Max(third, floor).Store(line + (2 * T.Count));
    }

    /// <summary>Three registers' worth of columns, in every channel of one row.</summary>
    private readonly struct Strip(float* target, nint stride, nint channels, float* source)
    {
        public nint Channels => channels;

        public float* Source => source;

        public float* Line(nint channel) => target + (channel * stride);
    }
}
