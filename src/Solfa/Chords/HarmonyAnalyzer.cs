namespace Solfa;

/// <summary>Finds when a recording's chords change, and to what.</summary>
internal sealed class HarmonyAnalyzer : IAnalyzer<HeardHarmony>
{
    // The harmony ends only in a gap that is too long for a rest. The network notices a gap up to one window late.
    private const double MinNoChordSeconds = Rest.MaxSeconds - ChordFeatures.WindowSeconds;

    private readonly IChordStream _stream;
    private readonly ChordTimeline _timeline;
    private long _samples;

    /// <summary>A network that is still in training may take the bundled one's place.</summary>
    public HarmonyAnalyzer(ChordOptions options, ChordNetwork? network = null)
    {
        if (options.IsPublished)
        {
            _timeline = new ChordTimeline(ProfileChordStream.HopSeconds, minNoChordSeconds: 0);
            _stream = new ProfileChordStream(options, _timeline.Add);
        }
        else
        {
            _timeline = new ChordTimeline(ChordFeatures.HopSeconds, MinNoChordSeconds);
            _stream = new NonCausalChordStream(options, _timeline.Add, network);
        }
    }

    public int SampleRate => ChordFeatures.SampleRate;

    public void Write(ReadOnlySpan<float> samples)
    {
        _samples += samples.Length;
        _stream.Write(samples);
    }

    public HeardHarmony Finish()
    {
        _stream.Flush();
        return new HeardHarmony(_timeline, _stream.Tuning.OverallHertz, (double)_samples / SampleRate);
    }
}

/// <summary>The changes of chord in a recording, and the tuning at which they were heard.</summary>
internal sealed record HeardHarmony(ChordTimeline Timeline, double TuningHertz, double DurationSeconds)
{
    // Neighbouring semitones cannot be told apart in less.
    private const double MinClipSeconds = 0.15;

    /// <param name="onsets">If given, each chord starts with its strum.</param>
    public List<ChordSegment> Segments(OnsetCurve? onsets) =>
        DurationSeconds < MinClipSeconds ? [] : Timeline.Segments(DurationSeconds, onsets);
}
