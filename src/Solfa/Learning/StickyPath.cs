using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// The Viterbi path where every change of state costs the same, but that cost differs from step to step. A change then always
/// leaves the best state, so each step need only remember that state and when it was entered.
/// </summary>
internal sealed class StickyPath(int states)
{
    private readonly float[] _scores = new float[states];
    private readonly int[] _entries = new int[states];
    private readonly List<int> _leaders = [];
    private readonly List<int> _leaderEntries = [];

    /// <param name="logLikelihoods">How well each state fits the next step.</param>
    /// <param name="changeCost">The cost of a change just before that step.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<float> logLikelihoods, float changeCost)
    {
        float lead = Simd.Max(_scores);
        for (int state = 0; state < _scores.Length; state++)
        {
            float kept = _scores[state] - lead;
            if (kept < -changeCost)
            {
                (kept, _entries[state]) = (-changeCost, _leaders.Count);
            }

            _scores[state] = kept + logLikelihoods[state];
        }

        _leaders.Add(Simd.IndexOfMax(_scores));
        _leaderEntries.Add(_entries[_leaders[^1]]);
    }

    /// <summary>The state at each step.</summary>
    public int[] Trace()
    {
        var path = new int[_leaders.Count];
        for (int end = path.Length; end > 0; end = _leaderEntries[end - 1])
        {
            path.AsSpan(_leaderEntries[end - 1]..end).Fill(_leaders[end - 1]);
        }

        return path;
    }
}
