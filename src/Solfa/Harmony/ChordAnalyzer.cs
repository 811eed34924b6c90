namespace Solfa;

/// <summary>Lets chords, beats and key inform each other: chords mark the bars and the key, and onsets time the chords.</summary>
internal sealed class ChordAnalyzer : IAnalyzer<ChordTrack>
{
    private readonly ChordOptions _options;
    private readonly HarmonyAnalyzer _harmony;
    private readonly BeatAnalyzer _beats;
    private readonly RestFinder _rests = new(ChordFeatures.SampleRate);

    /// <summary>Networks that are still in training may take the bundled ones' place.</summary>
    public ChordAnalyzer(ChordOptions? options = null, ChordNetwork? chordNetwork = null, BeatNetwork? beatNetwork = null)
    {
        _options = options ?? new ChordOptions();
        _harmony = new HarmonyAnalyzer(_options, chordNetwork);
        _beats = new BeatAnalyzer(beatNetwork, _options.Meter, _options.BeatsPerMinute);
    }

    public int SampleRate => _harmony.SampleRate;

    public void Write(ReadOnlySpan<float> samples)
    {
        _harmony.Write(samples);
        _beats.Write(samples);
        _rests.Write(samples);
    }

    public ChordTrack Finish()
    {
        // As published, those methods' answers stand as they are: nothing is smoothed, moved or cut out.
        bool isPublished = _options.IsPublished;
        HeardHarmony heard = _harmony.Finish();
        BeatTrack rhythm = _beats.Finish(isPublished ? [] : heard.Timeline.RootChanges());
        List<ChordSegment> chords = heard.Segments(isPublished ? null : _beats.Onsets);
        Key? key = _options.Key ?? ChordKeyFinder.Of(chords);
        return new ChordTrack(chords, key, heard.TuningHertz, rhythm, heard.DurationSeconds, isPublished ? [] : _rests.Rests);
    }
}
