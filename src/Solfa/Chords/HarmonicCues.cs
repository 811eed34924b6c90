namespace Solfa;

/// <summary>What a recording's harmony says of its bars.</summary>
internal sealed class HarmonicCues(ChordEvidence heard)
{
    // Where there are no beats, the key is found on steps as long as a usual beat.
    private const double StepSeconds = 0.5;

    private const float ProgressionBarWeight = 0.3f;
    private const float ChangeWeight = 3;
    private const float UsualChange = 0.15f;
    private const float MaxProgressionLogOdds = 8;

    private Progression? _last;

    /// <summary>The progression on some beats, or on even steps if there are none.</summary>
    public Progression On(ReadOnlySpan<double> beatSeconds)
    {
        double[] edges = beatSeconds is [.., double before, double last]
            ? [.. beatSeconds, Math.Max(last + 1e-3, Math.Min(heard.DurationSeconds, last + (last - before)))]
            : Steps();
        return _last is not null && edges.AsSpan().SequenceEqual(_last.Chroma.EdgeSeconds)
            ? _last
            : _last = new Progression(new BeatChroma(heard.Chroma, edges));
    }

    /// <summary>For each beat, the log likelihood ratio that it starts a bar.</summary>
    public float[] DownbeatEvidence(Pulse pulse)
    {
        Progression progression = On(pulse.Seconds);
        var evidence = new float[pulse.Seconds.Length];
        float[] before = new float[12], after = new float[12];
        for (int beat = 0; beat < evidence.Length; beat++)
        {
            double seconds = pulse.Seconds[beat];
            RootsBetween(seconds - (1.5 * pulse.PeriodSeconds), seconds - (0.4 * pulse.PeriodSeconds), before);
            RootsBetween(seconds, seconds + pulse.PeriodSeconds, after);
            float usual =
                Math.Clamp(progression.DownbeatLogOdds[beat] + MathF.Log(3), -MaxProgressionLogOdds, MaxProgressionLogOdds);
            evidence[beat] = (ProgressionBarWeight * usual) + (ChangeWeight * (1 - Simd.Dot(before, after) - UsualChange));
        }

        return evidence;
    }

    private double[] Steps()
    {
        var edges = new double[Math.Max(1, (int)Math.Round(heard.DurationSeconds / StepSeconds)) + 1];
        for (int step = 0; step < edges.Length; step++)
        {
            edges[step] = step * StepSeconds;
        }

        return edges;
    }

    /// <summary>The square root of each root's probability, so that two such vectors multiply to their likeness.</summary>
    private void RootsBetween(double fromSeconds, double toSeconds, float[] roots)
    {
        Span<float> probabilities = stackalloc float[ChordNetwork.OutputSize];
        heard.Chords.Mean(fromSeconds, toSeconds, probabilities);
        for (int root = 0; root < 12; root++)
        {
            roots[root] =
                MathF.Sqrt(Simd.Sum(probabilities.Slice(ChordProbabilities.IndexOf(root, 0), ChordNetwork.BassChannel)));
        }
    }
}
