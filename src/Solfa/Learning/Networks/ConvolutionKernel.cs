using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>A tensor as a kernel reads it: a column of the target lines up with the source's column plus the shift.</summary>
internal readonly record struct ShiftedTensor(Tensor Tensor, int Shift);

/// <summary>
/// The inner loop of every network. It weighs, adds and rectifies in one pass, with the sums held in registers.
/// </summary>
/// <param name="target">The tensor to write.</param>
/// <param name="source">The tensor that the taps read.</param>
/// <param name="tapOffsets">What <see cref="Convolution.OffsetsInto"/> gives for the source.</param>
/// <param name="weights">By target channel, then tap, then source channel.</param>
/// <param name="biases">One for each target channel, or for each row and channel.</param>
/// <param name="addends">Tensors to add. One with a single row is added to every row.</param>
/// <param name="floor">The least value to write: 0 rectifies.</param>
internal sealed unsafe class ConvolutionKernel(
    Tensor target, Tensor source, int[] tapOffsets, float[] weights, float[] biases, ShiftedTensor[] addends, float floor)
    : IKernel
{
    private const int TileChannels = 4;
    private const int PairChannels = 2 * TileChannels;

    private readonly int _taps = tapOffsets.Length / target.Rows;

    public void Run(int row, int columns)
    {
        if (WideLanes.IsSupported)
        {
            Run<WideLanes>(row, columns);
        }
        else
        {
            Run<PortableLanes>(row, columns);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run<T>(int row, int columns)
        where T : struct, ILanes<T>
    {
        // With its operands, one tile just fits AVX2's sixteen registers. AVX-512 has room for two, which share their loads.
        int paired = typeof(T) == typeof(WideLanes) ? target.Channels / PairChannels * PairChannels : 0;
        for (int column = 0; column < columns; column += Strip<T>.Length)
        {
            if (paired > 0)
            {
                RunTiles<T, Paired>(row, column, 0, paired);
            }

            if (paired < target.Channels)
            {
                RunTiles<T, Alone>(row, column, paired, target.Channels);
            }
        }
    }

    /// <summary>Computes one strip of some channels. The second tile is compiled away where tiles go alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunTiles<T, TTiling>(int row, int column, int firstChannel, int endChannel)
        where T : struct, ILanes<T>
        where TTiling : struct
    {
        bool isPaired = typeof(TTiling) == typeof(Paired);
        nint inputs = source.Channels, inputStride = source.Stride, fanIn = _taps * inputs;
        fixed (float* weight = weights, bias = &biases[biases.Length == target.Channels ? 0 : row * target.Channels])
        fixed (int* firstTap = &tapOffsets[row * _taps])
        {
            for (int first = firstChannel; first < endChannel; first += isPaired ? PairChannels : TileChannels)
            {
                int second = first + TileChannels, last = isPaired ? TileChannels - 1 : endChannel - 1 - first;
                var tile = Tile<T>.Broadcast(bias + first, new TileSteps(1, last));
                Tile<T> next = isPaired ? Tile<T>.Broadcast(bias + second, new TileSteps(1, last)) : default;
                foreach ((Tensor addend, int shift) in addends)
                {
                    float* added = addend.Origin + addend.Offset(addend.Rows == 1 ? 0 : row, first) + column + shift;
                    tile.Add(added, new TileSteps(addend.Stride, last));
                    if (isPaired)
                    {
                        next.Add(added + (TileChannels * addend.Stride), new TileSteps(addend.Stride, last));
                    }
                }

                var weightSteps = new TileSteps(fanIn, last);
                for (int tap = 0; tap < _taps; tap++)
                {
                    if (firstTap[tap] == Convolution.OutsideSource)
                    {
                        continue;
                    }

                    float* line = source.Origin + column + firstTap[tap], factor = weight + (first * fanIn) + (tap * inputs);
                    float* nextFactor = factor + (TileChannels * fanIn);
                    for (float* end = factor + inputs; factor < end; factor++, nextFactor++, line += inputStride)
                    {
                        var values = Strip<T>.Load(line);
                        tile.AddScaled(values, factor, weightSteps);
                        if (isPaired)
                        {
                            next.AddScaled(values, nextFactor, weightSteps);
                        }
                    }
                }

                tile.Store(target.Origin + target.Offset(row, first) + column, new TileSteps(target.Stride, last), floor);
                if (isPaired)
                {
                    next.Store(target.Origin + target.Offset(row, second) + column, new TileSteps(target.Stride, last), floor);
                }
            }
        }
    }

    private struct Alone;

    private struct Paired;
}
