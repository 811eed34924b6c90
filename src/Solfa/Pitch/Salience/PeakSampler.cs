using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// Reads an evenly sampled curve, such as a spectrum, on a pitch grid. Where the grid is finer than the curve it interpolates;
/// where it is coarser it takes each bin's largest value, so that a narrow peak cannot slip between two bins.
/// </summary>
internal sealed unsafe class PeakSampler
{
    private readonly Cell[] _cells;

    /// <param name="grid">The bins to read.</param>
    /// <param name="positionOfHertz">Where a frequency lies on the curve.</param>
    /// <param name="length">The number of points on the curve.</param>
    public PeakSampler(PitchGrid grid, Func<double, double> positionOfHertz, int length)
    {
        _cells = new Cell[grid.Bins];
        for (int bin = 0; bin < _cells.Length; bin++)
        {
            double center = Position(bin), below = Position(bin - 0.5), above = Position(bin + 0.5);
            (int first, int last) = ((int)Math.Min(below, above) + 1, (int)Math.Max(below, above));
            _cells[bin] = new Cell((int)center, (float)(center % 1), first, last);
        }

        double Position(double bin) => Math.Min(positionOfHertz(grid.PitchAt(bin).ToHertz()), length - 2);
    }

    /// <summary>Reads a batch of curves, laid out as <see cref="BatchFft"/> gives them, into a batch of bins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read<T>(AlignedBuffer curves, AlignedBuffer bins)
        where T : struct, ILanes<T>
    {
        const int Width = BatchFft.Width;
        for (int lane = 0; lane < Width; lane += T.Count)
        {
            float* curve = curves.Pointer + lane, bin = bins.Pointer + lane;
            foreach (Cell cell in _cells)
            {
                T before = T.Load(curve + (cell.Before * Width)), after = T.Load(curve + ((cell.Before + 1) * Width));
                T value = T.MultiplyAdd(T.Broadcast(cell.Fraction), after - before, before);
                for (int point = cell.First; point <= cell.Last; point++)
                {
                    value = T.Max(value, T.Load(curve + (point * Width)));
                }

                value.Store(bin);
                bin += Width;
            }
        }
    }

    private readonly record struct Cell(int Before, float Fraction, int First, int Last);
}
