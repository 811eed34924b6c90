namespace Solfa;

/// <summary>
/// Chooses between a tempo, its half and its double, by which one the beat network says that a listener would tap.
/// </summary>
internal static class MetricalLevel
{
    // What leaving the heard pulse costs, in the mean log probability of a tempo.
    private const float SlowerCost = 0.8f;

    // The network is sure of a band's beat. If it so much as considers half that tempo, it was counting the eighths.
    private const float SlowerBonusInBands = 1.5f;
    private const float FasterCost = 1;

    /// <summary>The pulse at the likeliest level, and the next likeliest tempo as a multiple of that one's.</summary>
    public static (Pulse Pulse, double OtherRatio) Choose(Pulse pulse, BeatEvidence heard)
    {
        float same = Fit(1);
        float slower = Fit(2) + float.Lerp(-SlowerCost, SlowerBonusInBands, pulse.Firmness);
        float faster = Fit(0.5) - FasterCost;
        double ratio = slower > faster ? 0.5 : 2;
        if (Math.Max(slower, faster) > same
            && Pulse.Find(heard.BeatProbabilities, TempoPreference.Firm(pulse.PeriodSeconds / ratio)) is { } other)
        {
            return (other, 1 / ratio);
        }

        return (pulse, Plausibility(2) > Plausibility(0.5) ? 0.5 : 2);

        double Plausibility(double stretch) =>
            Fit(stretch)
                - (TempoPreference.Listeners.CostOfBeat(stretch * pulse.PeriodSeconds) / (stretch * pulse.PeriodSeconds));

        float Fit(double stretch)
        {
            double period = stretch * pulse.PeriodSeconds, bin = BeatNetwork.TempoBin(period);
            if (stretch != 1 && period / BeatFeatures.HopSeconds is < BeatPath.MinPeriod or > BeatPath.MaxPeriod)
            {
                return float.NegativeInfinity;
            }

            float tapped = 0;
            foreach (int frame in pulse.Frames)
            {
                tapped += heard.Tempos.LogProbability(frame, bin) / pulse.Frames.Count;
            }

            return tapped;
        }
    }
}
