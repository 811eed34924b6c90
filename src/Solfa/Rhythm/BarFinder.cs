namespace Solfa;

/// <summary>Groups beats into bars, allowing the odd short bar where the evidence calls for one.</summary>
internal static class BarFinder
{
    private const float ShortBarCost = 14;
    private const float MaxLogOdds = 3;
    private const float ChordChangeLogOdds = 2.5f;
    private const int LagBeats = 256;

    // Most music is in four, so three must explain each beat better by this much.
    private const float TripleTimeCost = 0.03f;

    /// <summary>What speaks for a beat being the first of its bar: the network's view, and a change of chord on it.</summary>
    public static float Evidence(float downbeatLogOdds, bool isChordChange)
    {
        // The odds include the prior of one beat in four. Taking it out stops longer bars from winning by having fewer downbeats.
        float heard = Math.Clamp(downbeatLogOdds + MathF.Log(3), -MaxLogOdds, MaxLogOdds);
        return isChordChange ? heard + ChordChangeLogOdds : heard;
    }

    /// <summary>Chooses between 3/4 and 4/4, from the <see cref="Evidence"/> of each beat or equal part of one.</summary>
    public static Meter MeterOf(float[] evidence, int partsPerBeat = 1) =>
        Score(evidence, 3 * partsPerBeat) - (TripleTimeCost * evidence.Length) > Score(evidence, 4 * partsPerBeat)
            ? Meter.Of(3, 4)!
            : Meter.Common;

    /// <summary>Each beat's number in its bar, from 1.</summary>
    public static List<int> Count(float[] evidence, int beatsPerBar)
    {
        List<int> numbers = [];
        var path = new Viterbi(new Moves(beatsPerBar), LagBeats, place => numbers.Add(place + 1));
        var likelihoods = new float[beatsPerBar];
        foreach (float downbeat in evidence)
        {
            likelihoods[0] = downbeat;
            path.Write(likelihoods);
        }

        path.Flush();
        return numbers;
    }

    private static float Score(float[] evidence, int beatsPerBar)
    {
        List<int> numbers = Count(evidence, beatsPerBar);
        float score = 0;
        for (int beat = 0; beat < numbers.Count; beat++)
        {
            if (numbers[beat] == 1)
            {
                bool followsShortBar = beat > 0 && numbers[beat - 1] != beatsPerBar;
                score += evidence[beat] - (followsShortBar ? ShortBarCost : 0);
            }
        }

        return score;
    }

    /// <summary>From each place in the bar, on to the next or, at a cost, back to the first.</summary>
    private sealed class Moves(int beatsPerBar) : ITransitions
    {
        public int States => beatsPerBar;

        public void Propagate(ReadOnlySpan<float> previous, Span<float> best)
        {
            best[0] = Math.Max(previous[^1], Simd.Max(previous) - ShortBarCost);
            previous[..^1].CopyTo(best[1..]);
        }

        public int BestPredecessor(ReadOnlySpan<float> previous, int state)
        {
            if (state > 0)
            {
                return state - 1;
            }

            return previous[^1] > Simd.Max(previous) - ShortBarCost ? beatsPerBar - 1 : Simd.IndexOfMax(previous);
        }
    }
}
