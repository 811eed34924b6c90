namespace Solfa;

/// <summary>Beats that are not yet grouped into bars, from the first that is heard to the last.</summary>
/// <param name="Frames">Each beat's frame.</param>
/// <param name="Seconds">Each beat's time, finer than its frame.</param>
/// <param name="PeriodSeconds">The prevailing time from one beat to the next.</param>
/// <param name="Strength">The mean probability of the beats.</param>
internal sealed record Pulse(List<int> Frames, double[] Seconds, double PeriodSeconds, float Strength)
{
    /// <summary>A beat counts as heard, rather than as counted through a break, from this probability up.</summary>
    private const float HeardProbability = 0.15f;

    // Listeners hear a soft attack, such as a bow's, well after it starts. The less sure a pulse is, the softer its attacks are.
    private const float SoftAttackSeconds = 0.08f;

    private const float FaintStrength = 0.55f;
    private const float BandStrength = 0.75f;

    private const int MinIntervals = 5;

    // Music is steadier than this from one beat to the next; intervals further from the median belong to another tempo.
    private const double TempoTolerance = 0.1;

    /// <summary>From 0 for the faint pulse of a song with a piano, to 1 for a band's.</summary>
    public float Firmness => Math.Clamp((Strength - FaintStrength) / (BandStrength - FaintStrength), 0, 1);

    /// <summary>The pulse in each frame's probability of a beat; null where too few beats are heard.</summary>
    /// <param name="probabilities">For each frame, the probability of a beat.</param>
    /// <param name="preference">The tempo to lean towards.</param>
    /// <param name="tapped">The tempo to lean towards at each moment.</param>
    /// <param name="maxStep">How many beats apart two heard ones may be, and still tell the tempo.</param>
    public static Pulse? Find(float[] probabilities, TempoPreference preference, TempoCurve? tapped = null, int maxStep = 1)
    {
        List<int> frames = BeatPath.Find(probabilities, preference, tapped);
        int first = frames.FindIndex(IsHeard), last = frames.FindLastIndex(IsHeard);
        frames = first < 0 ? [] : frames[first..(last + 1)];
        var seconds = new double[frames.Count];
        float strength = frames.Count == 0 ? 0 : frames.Average(frame => probabilities[frame]);
        List<double> intervals = [];
        for (int beat = 0, heard = 0; beat < frames.Count; beat++)
        {
            seconds[beat] = SecondsOf(frames[beat], probabilities) + (SoftAttackSeconds * (1 - strength));
            if (beat > 0 && IsHeard(frames[beat]))
            {
                if (beat - heard <= maxStep)
                {
                    intervals.Add((seconds[beat] - seconds[heard]) / (beat - heard));
                }

                heard = beat;
            }
        }

        return intervals.Count < MinIntervals ? null : new Pulse(frames, seconds, Prevailing(intervals), strength);

        bool IsHeard(int frame) => probabilities[frame] >= HeardProbability;
    }

    /// <summary>The pulse at twice the tempo.</summary>
    public Pulse WithOffbeats()
    {
        List<int> frames = [];
        var seconds = new double[(2 * Seconds.Length) - 1];
        for (int half = 0; half < seconds.Length; half++)
        {
            (int before, int after) = (half / 2, (half + 1) / 2);
            frames.Add((Frames[before] + Frames[after]) / 2);
            seconds[half] = (Seconds[before] + Seconds[after]) / 2;
        }

        return new Pulse(frames, seconds, PeriodSeconds / 2, Strength);
    }

    /// <summary>The centre of the probability round a frame, which moves smoothly where the choice of frame would jump.</summary>
    private static double SecondsOf(int frame, float[] probabilities)
    {
        const int Reach = 3;
        double sum = 1e-9, moment = sum * frame;
        for (int near = Math.Max(0, frame - Reach); near <= Math.Min(probabilities.Length - 1, frame + Reach); near++)
        {
            double weight = probabilities[near] * probabilities[near];
            sum += weight;
            moment += weight * near;
        }

        return moment / sum * BeatFeatures.HopSeconds;
    }

    /// <summary>The mean of the intervals near their median.</summary>
    private static double Prevailing(List<double> intervals)
    {
        intervals.Sort();
        double median = intervals[intervals.Count / 2], sum = 0;
        int count = 0;
        foreach (double interval in intervals)
        {
            if (Math.Abs((interval / median) - 1) <= TempoTolerance)
            {
                sum += interval;
                count++;
            }
        }

        return sum / count;
    }
}
