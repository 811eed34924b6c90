using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>Computes a <see cref="MaxFromRowUp"/> layer.</summary>
internal sealed unsafe class MaxFromRowUpKernel(Tensor target, ShiftedTensor source) : IKernel
{
    /// <summary>Each row needs those above it, so the call for the first computes them all.</summary>
    public void Run(int row, int columns)
    {
        if (row > 0)
        {
            return;
        }

        if (WideLanes.IsSupported)
        {
            Run<WideLanes>(columns);
        }
        else
        {
            Run<PortableLanes>(columns);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run<T>(int columns)
        where T : struct, ILanes<T>
    {
        (Tensor rows, int shift) = source;
        for (int channel = 0; channel < target.Channels; channel++)
        {
            for (int column = 0; column < columns; column += Strip<T>.Length)
            {
                var largest = Strip<T>.Broadcast(float.NegativeInfinity);
                for (int row = rows.Rows - 1; row >= 0; row--)
                {
                    largest = largest.Max(Strip<T>.Load(rows.Origin + rows.Offset(row, channel) + column + shift));
                    largest.Store(target.Origin + target.Offset(row, channel) + column);
                }
            }
        }
    }
}
