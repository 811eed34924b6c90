using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Moves on a pitch grid: a glide costs in proportion to its size, and any leap has one fixed cost. Not thread-safe.</summary>
internal sealed class PitchTransitions : ITransitions
{
    // Three doublings of the step reach every glide of up to seven bins.
    private const int LongestGlide = 7;

    private readonly float _glideCost;
    private readonly float _leapCost;
    private readonly float[] _costByDistance;
    private readonly float[] _scratch;

    /// <param name="bins">The size of the grid.</param>
    /// <param name="glideCost">The cost of moving one bin in one frame.</param>
    /// <param name="leapCost">The cost of moving anywhere.</param>
    public PitchTransitions(int bins, float glideCost, float leapCost)
    {
        (States, _glideCost, _leapCost) = (bins, glideCost, leapCost);
        _scratch = new float[bins];
        _costByDistance = new float[(2 * bins) + 1];
        Array.Fill(_costByDistance, leapCost);
        for (int distance = -LongestGlide; distance <= LongestGlide; distance++)
        {
            _costByDistance[bins + distance] = Math.Min(leapCost, glideCost * Math.Abs(distance));
        }
    }

    public int States { get; }

    public void Propagate(ReadOnlySpan<float> previous, Span<float> best)
    {
        TensorPrimitives.Max(previous, TensorPrimitives.Max(previous) - _leapCost, best);
        for (int step = 1; step < LongestGlide; step *= 2)
        {
            TensorPrimitives.Subtract(best, step * _glideCost, _scratch);
            TensorPrimitives.Max(best[step..], _scratch.AsSpan(..^step), best[step..]);
            TensorPrimitives.Max(best[..^step], _scratch.AsSpan(step..), best[..^step]);
        }
    }

    public int BestPredecessor(ReadOnlySpan<float> previous, int state)
    {
        TensorPrimitives.Subtract(previous, _costByDistance.AsSpan(States - state, States), _scratch);
        return TensorPrimitives.IndexOfMax(_scratch);
    }
}
