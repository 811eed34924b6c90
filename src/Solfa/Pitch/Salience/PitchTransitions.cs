using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// Moves on a pitch grid: a glide costs in proportion to its size, and any leap has one fixed cost. Not thread-safe.
/// </summary>
internal sealed unsafe class PitchTransitions : ITransitions
{
    private const int LongestGlide = 7;

    private readonly float _glideCost;
    private readonly float _leapCost;

    // The previous scores, with impossible states on both sides so that a glide needs no test for the grid's ends.
    private readonly AlignedBuffer _padded;

    /// <param name="bins">The size of the grid, which must fill a SIMD register.</param>
    /// <param name="glideCost">The cost of moving one bin in one frame.</param>
    /// <param name="leapCost">The cost of moving anywhere.</param>
    public PitchTransitions(int bins, float glideCost, float leapCost)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(bins, WideLanes.Count);
        (States, _glideCost, _leapCost) = (bins, glideCost, leapCost);
        _padded = new AlignedBuffer(bins + (2 * LongestGlide));
        foreach (ref float score in _padded.Span)
        {
            score = float.NegativeInfinity;
        }
    }

    public int States { get; }

    public void Propagate(ReadOnlySpan<float> previous, Span<float> best)
    {
        previous.CopyTo(_padded.Span[LongestGlide..]);
        float byLeap = Simd.Max(previous) - _leapCost;
        if (WideLanes.IsSupported)
        {
            Glide<WideLanes>(byLeap, best);
        }
        else
        {
            Glide<PortableLanes>(byLeap, best);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int BestPredecessor(ReadOnlySpan<float> previous, int state)
    {
        int best = Simd.IndexOfMax(previous);
        float bestScore = previous[best] - _leapCost;
        for (int from = Math.Max(0, state - LongestGlide); from <= Math.Min(States - 1, state + LongestGlide); from++)
        {
            float score = previous[from] - (_glideCost * Math.Abs(from - state));
            if (score > bestScore)
            {
                (best, bestScore) = (from, score);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Glide<T>(float byLeap, Span<float> best)
        where T : struct, ILanes<T>
    {
        T floor = T.Broadcast(byLeap), glideCost = T.Broadcast(_glideCost);
        fixed (float* scores = best[..States])
        {
            for (int next = 0; next < States; next += T.Count)
            {
                // The last register overlaps the one before.
                int first = Math.Min(next, States - T.Count);
                float* center = _padded.Pointer + LongestGlide + first;
                T score = T.Max(floor, T.Load(center)), cost = default;
                for (nint distance = 1; distance <= LongestGlide; distance++)
                {
                    cost += glideCost;
                    score = T.Max(score, T.Max(T.Load(center - distance), T.Load(center + distance)) - cost);
                }

                score.Store(scores + first);
            }
        }
    }
}
