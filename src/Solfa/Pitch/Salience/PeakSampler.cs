using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// Reads an evenly sampled curve, such as a spectrum, on a pitch grid. Where the grid is finer than the curve it interpolates;
/// where it is coarser it takes each bin's largest value, so that a narrow peak cannot slip between two bins.
/// </summary>
internal sealed class PeakSampler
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
            _cells[bin] = new Cell((int)center, (float)(center % 1), (int)Math.Min(below, above) + 1, (int)Math.Max(below, above));
        }

        double Position(double bin) => Math.Min(positionOfHertz(grid.PitchAt(bin).ToHertz()), length - 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(ReadOnlySpan<float> curve, Span<float> bins)
    {
        for (int bin = 0; bin < _cells.Length; bin++)
        {
            Cell cell = _cells[bin];
            float value = curve[cell.Before] + (cell.Fraction * (curve[cell.Before + 1] - curve[cell.Before]));
            for (int point = cell.First; point <= cell.Last; point++)
            {
                value = float.MaxNative(value, curve[point]);
            }

            bins[bin] = value;
        }
    }

    private readonly record struct Cell(int Before, float Fraction, int First, int Last);
}
