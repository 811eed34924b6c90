using System.Runtime.CompilerServices;

namespace Solfa.Training;

/// <summary>Correlates a convolution's output gradient with its input, which gives the gradient of its weights.</summary>
internal static unsafe class WeightGradientKernel
{
    // Enough rows to pay for summing the lanes, and few enough to stay in the cache.
    private const int RowsPerBlock = 16;
    private const int TileChannels = 4;
    private const int TileInputs = 3;

    /// <summary>gradients[c, k] += Σ over rows of outputGradient[row, c] · source[offsets[row, k]].</summary>
    public static void Accumulate(Span<float> gradients, Tensor outputGradient, Tensor source, ReadOnlySpan<int> offsets)
    {
        fixed (int* offset = offsets)
        {
            if (WideLanes.IsSupported)
            {
                Accumulate<WideLanes>(gradients, outputGradient, source.Origin, offset, offsets.Length / outputGradient.Rows);
            }
            else
            {
                Accumulate<PortableLanes>(gradients, outputGradient, source.Origin, offset, offsets.Length / outputGradient.Rows);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Accumulate<T>(Span<float> gradients, Tensor output, float* source, int* offsets, int fanIn)
        where T : struct, ILanes<T>
    {
        float* sums = stackalloc float[TileChannels * TileInputs * T.Count];
        for (int row = 0; row < output.Rows; row += RowsPerBlock)
        {
            for (int input = 0; input < fanIn; input += TileInputs)
            {
                for (int channel = 0; channel < output.Channels; channel += TileChannels)
                {
                    var tile = new Tile(
                        Math.Min(RowsPerBlock, output.Rows - row),
                        Math.Min(TileChannels, output.Channels - channel),
                        Math.Min(TileInputs, fanIn - input));
                    float* lines = output.Origin + output.Offset(row, channel);
                    Correlate<T>(tile, output, lines, source, offsets + (row * fanIn) + input, fanIn, sums);
                    for (int down = 0; down < tile.Channels; down++)
                    {
                        for (int across = 0; across < tile.Inputs; across++)
                        {
                            float* sum = sums + (((down * TileInputs) + across) * T.Count);
                            gradients[((channel + down) * fanIn) + input + across] += T.Load(sum).Sum();
                        }
                    }
                }
            }
        }
    }

    // A tile at an edge repeats its last channel or input; those sums are dropped. Any call in here would spill the sums.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Correlate<T>(Tile tile, Tensor output, float* lines, float* source, int* offsets, nint fanIn, float* sums)
        where T : struct, ILanes<T>
    {
        nint stride = output.Stride, rowStride = output.Channels * stride, columns = output.Columns, last = tile.Channels - 1;
        nint second = Math.Min(1, last) * stride, third = Math.Min(2, last) * stride, fourth = last * stride;
        nint middleInput = tile.Inputs / 2, lastInput = tile.Inputs - 1;
        Strip<T> a = default, b = default, c = default, d = default;
        for (int rows = tile.Rows; rows > 0; rows--, offsets += fanIn, lines += rowStride)
        {
            float* input0 = source + offsets[0], input1 = source + offsets[middleInput], input2 = source + offsets[lastInput];
            for (nint column = 0; column < columns; column += T.Count)
            {
                var inputs = new Strip<T>(T.Load(input0 + column), T.Load(input1 + column), T.Load(input2 + column));
                float* gradient = lines + column;
                a.AddScaled(inputs, T.Load(gradient));
                b.AddScaled(inputs, T.Load(gradient + second));
                c.AddScaled(inputs, T.Load(gradient + third));
                d.AddScaled(inputs, T.Load(gradient + fourth));
            }
        }

        a.Store(sums);
        b.Store(sums + Strip<T>.Length);
        c.Store(sums + (2 * Strip<T>.Length));
        d.Store(sums + (3 * Strip<T>.Length));
    }

    private readonly record struct Tile(int Rows, int Channels, int Inputs);
}
