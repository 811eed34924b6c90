using System.Runtime.CompilerServices;

namespace Solfa.Training;

/// <summary>Correlates a convolution's output gradient with its input, which gives the gradient of its weights.</summary>
internal static unsafe class WeightGradientKernel
{
    // Enough rows to pay for summing the lanes, and few enough to stay in the cache.
    private const int RowsPerBlock = 8;

    /// <summary>gradients[c, k] += Σ over rows of outputGradient[row, c] · source[offsets[row, k]].</summary>
    public static void Accumulate(Span<float> gradients, Tensor outputGradient, Tensor source, ReadOnlySpan<int> offsets)
    {
        int fanIn = offsets.Length / outputGradient.Rows;
        Span<float> sums = stackalloc float[12];
        for (int row = 0; row < outputGradient.Rows; row += RowsPerBlock)
        {
            int rows = Math.Min(RowsPerBlock, outputGradient.Rows - row);
            for (int input = 0; input < fanIn; input += 3)
            {
                for (int channel = 0; channel < outputGradient.Channels; channel += 4)
                {
                    var tile = new Tile(row, rows, channel, Math.Min(4, outputGradient.Channels - channel), Math.Min(3, fanIn - input));
                    fixed (int* offset = &offsets[(row * fanIn) + input])
                    {
                        if (WideLanes.IsSupported)
                        {
                            Correlate<WideLanes>(tile, outputGradient, source.Origin, offset, fanIn, sums);
                        }
                        else
                        {
                            Correlate<PortableLanes>(tile, outputGradient, source.Origin, offset, fanIn, sums);
                        }
                    }

                    AddTile(sums, tile, gradients[((channel * fanIn) + input)..], fanIn);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTile(ReadOnlySpan<float> sums, in Tile tile, Span<float> gradients, int fanIn)
    {
        for (int channel = 0; channel < tile.Channels; channel++)
        {
            for (int input = 0; input < tile.Inputs; input++)
            {
                gradients[(channel * fanIn) + input] += sums[(3 * channel) + input];
            }
        }
    }

    // A tile at an edge repeats its last channel or input; those sums are dropped.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Correlate<T>(in Tile tile, Tensor gradient, float* source, int* offsets, int fanIn, Span<float> sums)
        where T : struct, ILanes<T>
    {
        T a0 = default, a1 = default, a2 = default, b0 = default, b1 = default, b2 = default;
        T c0 = default, c1 = default, c2 = default, d0 = default, d1 = default, d2 = default;
        nint stride = gradient.Stride, columns = gradient.Columns, last = tile.Channels - 1;
        float* lineA = gradient.Origin + gradient.Offset(tile.Row, tile.Channel);
        for (int row = 0; row < tile.Rows; row++, offsets += fanIn, lineA += gradient.Channels * stride)
        {
            float* lineB = lineA + (Math.Min(1, last) * stride), lineC = lineA + (Math.Min(2, last) * stride), lineD = lineA + (last * stride);
            float* input0 = source + offsets[0], input1 = source + offsets[tile.Inputs / 2], input2 = source + offsets[tile.Inputs - 1];
            for (nint column = 0; column < columns; column += T.Count)
            {
                T x0 = T.Load(input0 + column), x1 = T.Load(input1 + column), x2 = T.Load(input2 + column);
                ConvolutionKernel.AddScaled(T.Load(lineA + column), x0, x1, x2, ref a0, ref a1, ref a2);
                ConvolutionKernel.AddScaled(T.Load(lineB + column), x0, x1, x2, ref b0, ref b1, ref b2);
                ConvolutionKernel.AddScaled(T.Load(lineC + column), x0, x1, x2, ref c0, ref c1, ref c2);
                ConvolutionKernel.AddScaled(T.Load(lineD + column), x0, x1, x2, ref d0, ref d1, ref d2);
            }
        }

        (sums[0], sums[1], sums[2], sums[3], sums[4], sums[5]) = (a0.Sum(), a1.Sum(), a2.Sum(), b0.Sum(), b1.Sum(), b2.Sum());
        (sums[6], sums[7], sums[8], sums[9], sums[10], sums[11]) = (c0.Sum(), c1.Sum(), c2.Sum(), d0.Sum(), d1.Sum(), d2.Sum());
    }

    private readonly record struct Tile(int Row, int Rows, int Channel, int Channels, int Inputs);
}
