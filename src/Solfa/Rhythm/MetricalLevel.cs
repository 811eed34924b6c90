namespace Solfa;

/// <summary>
/// Chooses between a tempo and its half. The faster one is right where its beats are all about equally likely and chords last
/// a bar or less of it. The weights are a logistic regression on rendered songs.
/// </summary>
internal static class MetricalLevel
{
    private const double EvennessWeight = 8.5;
    private const double OneBarWeight = 3.1;
    private const double TwoBarsWeight = -0.9;
    private const double Bias = -4.8;

    // A pulse at least this fast can be halved, and a slower one doubled, within the range of tempos.
    private const double MaxFastPeriodSeconds = 60.0 / 105;
    private const int MinChordChanges = 3;

    /// <summary>The same pulse, or that at half or double its tempo.</summary>
    /// <param name="pulse">The pulse that the probabilities alone suggest.</param>
    /// <param name="probabilities">For each frame, the probability of a beat.</param>
    /// <param name="chordChangeSeconds">The rising times at which the harmony changes.</param>
    public static Pulse Choose(Pulse pulse, float[] probabilities, List<double> chordChangeSeconds)
    {
        if (chordChangeSeconds.Count < MinChordChanges)
        {
            return pulse;
        }

        bool isFast = pulse.PeriodSeconds <= MaxFastPeriodSeconds;
        double fastPeriod = isFast ? pulse.PeriodSeconds : pulse.PeriodSeconds / 2;
        double logOddsOfFast = Bias
            + (EvennessWeight * Evenness(isFast ? pulse.Frames : pulse.WithOffbeats().Frames, probabilities))
            + (OneBarWeight * ShareOfChords(chordChangeSeconds, 1.5 * fastPeriod, 4.5 * fastPeriod))
            + (TwoBarsWeight * ShareOfChords(chordChangeSeconds, 5.5 * fastPeriod, 8.5 * fastPeriod));
        bool shouldBeFast = logOddsOfFast > 0;
        if (shouldBeFast == isFast)
        {
            return pulse;
        }

        return Pulse.Find(probabilities, TempoPreference.Firm(shouldBeFast ? fastPeriod : 2 * fastPeriod)) ?? pulse;
    }

    /// <summary>1 where each beat is as likely as its neighbours, and 0 where every other one is missing.</summary>
    private static double Evenness(List<int> frames, float[] probabilities)
    {
        double weaker = 0, stronger = double.Epsilon;
        for (int beat = 1; beat < frames.Count - 1; beat++)
        {
            float own = PeakNear(frames[beat]), neighbors = (PeakNear(frames[beat - 1]) + PeakNear(frames[beat + 1])) / 2;
            if (Math.Max(own, neighbors) >= Pulse.HeardProbability)
            {
                weaker += Math.Min(own, neighbors);
                stronger += Math.Max(own, neighbors);
            }
        }

        return weaker / stronger;

        float PeakNear(int frame) =>
            Simd.Max(probabilities.AsSpan(Math.Max(0, frame - 1)..Math.Min(probabilities.Length, frame + 2)));
    }

    /// <summary>The share of the time that goes to chords within a range of lengths.</summary>
    private static double ShareOfChords(List<double> changeSeconds, double shortestSeconds, double longestSeconds)
    {
        double within = 0;
        for (int change = 1; change < changeSeconds.Count; change++)
        {
            double length = changeSeconds[change] - changeSeconds[change - 1];
            within += length > shortestSeconds && length < longestSeconds ? length : 0;
        }

        return within / (changeSeconds[^1] - changeSeconds[0]);
    }
}
