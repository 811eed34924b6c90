namespace Solfa;

/// <summary>
/// What speaks for a beat being the first of its bar: the network's view, and a change of chord on it or just before.
/// </summary>
internal readonly record struct BarEvidence(float DownbeatLogOdds, bool IsChordChange);

/// <summary>Groups beats into bars of three or four, allowing the odd short bar where the evidence calls for one.</summary>
internal static class BarFinder
{
    private const float ShortBarCost = 14;
    private const float MaxLogOdds = 3;
    private const float ChordChangeLogOdds = 2.5f;
    private const int LagBeats = 256;

    // Most music is in four, so three must explain each beat better by this much.
    private const float TripleTimeCost = 0.03f;

    /// <summary>Gives the meter, and each beat's number in its bar from 1.</summary>
    public static (int BeatsPerBar, int[] Numbers) Count(BarEvidence[] beats)
    {
        // The odds include the prior of one beat in four. Taking it out stops longer bars from winning by having fewer downbeats.
        float[] evidence = Array.ConvertAll(beats, beat =>
            Math.Clamp(beat.DownbeatLogOdds + MathF.Log(3), -MaxLogOdds, MaxLogOdds)
            + (beat.IsChordChange ? ChordChangeLogOdds : 0));
        int[] inThree = Count(evidence, 3), inFour = Count(evidence, 4);
        return Score(evidence, inThree, 3) - (TripleTimeCost * evidence.Length) > Score(evidence, inFour, 4)
            ? (3, inThree)
            : (4, inFour);
    }

    private static int[] Count(float[] evidence, int beatsPerBar)
    {
        float[] moves =
        [
            .. from before in Enumerable.Range(0, beatsPerBar)
               from after in Enumerable.Range(0, beatsPerBar)
               select after == (before + 1) % beatsPerBar ? 0 : after == 0 ? -ShortBarCost : float.NegativeInfinity,
        ];
        List<int> numbers = [];
        var path = new Viterbi(new TransitionMatrix(beatsPerBar, moves), LagBeats, place => numbers.Add(place + 1));
        var likelihoods = new float[beatsPerBar];
        foreach (float downbeat in evidence)
        {
            likelihoods[0] = downbeat;
            path.Write(likelihoods);
        }

        path.Flush();
        return [.. numbers];
    }

    private static float Score(float[] evidence, int[] numbers, int beatsPerBar) => Enumerable.Range(0, numbers.Length)
        .Where(beat => numbers[beat] == 1)
        .Sum(beat => evidence[beat] - (beat > 0 && numbers[beat - 1] != beatsPerBar ? ShortBarCost : 0));
}
