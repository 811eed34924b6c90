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
        nint inputs = source.Channels, inputStride = source.Stride, fanIn = _taps * inputs, last = target.Channels - 1;
        fixed (float* weight = weights, bias = &biases[biases.Length == target.Channels ? 0 : row * target.Channels])
        fixed (int* firstTap = &tapOffsets[row * _taps])
        {
            for (int column = 0; column < columns; column += Strip<T>.Length)
            {
                // Four channels at a time: with their operands, the twelve sums just fit AVX2's sixteen registers.
                // A last tile of under four channels repeats the final one, which stores the same values again.
                for (nint first = 0; first <= last; first += 4)
                {
                    nint second = Math.Min(first + 1, last), third = Math.Min(first + 2, last);
                    nint fourth = Math.Min(first + 3, last);
                    Strip<T> a = Strip<T>.Broadcast(bias[first]), b = Strip<T>.Broadcast(bias[second]);
                    Strip<T> c = Strip<T>.Broadcast(bias[third]), d = Strip<T>.Broadcast(bias[fourth]);
                    foreach ((Tensor addend, int shift) in addends)
                    {
                        float* added = addend.Origin + addend.Offset(addend.Rows == 1 ? 0 : row, 0) + column + shift;
                        a.Add(Strip<T>.Load(added + (first * addend.Stride)));
                        b.Add(Strip<T>.Load(added + (second * addend.Stride)));
                        c.Add(Strip<T>.Load(added + (third * addend.Stride)));
                        d.Add(Strip<T>.Load(added + (fourth * addend.Stride)));
                    }

                    float* weightsA = weight + (first * fanIn), weightsB = weight + (second * fanIn);
                    float* weightsC = weight + (third * fanIn), weightsD = weight + (fourth * fanIn);
                    int* tap = firstTap;
                    for (nint start = 0; start < fanIn; start += inputs, tap++)
                    {
                        if (*tap == Convolution.OutsideSource)
                        {
                            continue;
                        }

                        float* line = source.Origin + column + *tap;
                        for (nint input = start, end = start + inputs; input < end; input++, line += inputStride)
                        {
                            var values = Strip<T>.Load(line);
                            a.AddScaled(values, T.Broadcast(weightsA[input]));
                            b.AddScaled(values, T.Broadcast(weightsB[input]));
                            c.AddScaled(values, T.Broadcast(weightsC[input]));
                            d.AddScaled(values, T.Broadcast(weightsD[input]));
                        }
                    }

                    float* lines = target.Origin + target.Offset(row, 0) + column;
                    var lowest = Strip<T>.Broadcast(floor);
                    a.Max(lowest).Store(lines + (first * target.Stride));
                    b.Max(lowest).Store(lines + (second * target.Stride));
                    c.Max(lowest).Store(lines + (third * target.Stride));
                    d.Max(lowest).Store(lines + (fourth * target.Stride));
                }
            }
        }
    }
}
