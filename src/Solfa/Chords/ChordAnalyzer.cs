namespace Solfa;

/// <summary>Finds a recording's harmony and its rests, with the key, the tuning and the beats.</summary>
internal sealed class ChordAnalyzer : IAnalyzer<ChordTrack>
{
    // Neighbouring semitones cannot be told apart in less.
    private const double MinClipSeconds = 0.15;

    // The harmony ends only in a gap that is too long for a rest. The network notices a gap up to one window late.
    private const double MinNoChordSeconds = Rest.MaxSeconds - ChordFeatures.WindowSeconds;

    private readonly Key? _key;
    private readonly IChordStream _stream;
    private readonly ChordTimeline _timeline;
    private readonly BeatAnalyzer _beats;
    private readonly RestFinder _rests = new(ChordFeatures.SampleRate);

    // As published, those methods' answers stand as they are: nothing is smoothed, moved or cut out.
    private readonly bool _isPublished;
    private long _samples;

    /// <summary>Networks that are still in training may take the bundled ones' place.</summary>
    public ChordAnalyzer(ChordOptions? options = null, ChordNetwork? chordNetwork = null, BeatNetwork? beatNetwork = null)
    {
        options ??= new ChordOptions();
        _key = options.Key;
        _beats = new BeatAnalyzer(beatNetwork);
        _isPublished = options.IsPublished;
        if (_isPublished)
        {
            _timeline = new ChordTimeline(ProfileChordStream.HopSeconds, minNoChordSeconds: 0);
            _stream = new ProfileChordStream(options, _timeline.Add);
        }
        else
        {
            _timeline = new ChordTimeline(ChordFeatures.HopSeconds, MinNoChordSeconds);
            _stream = new HindsightChordStream(options.Vocabulary, _timeline.Add, chordNetwork);
        }
    }

    public int SampleRate => ChordFeatures.SampleRate;

    public void Write(ReadOnlySpan<float> samples)
    {
        _samples += samples.Length;
        _stream.Write(samples);
        _beats.Write(samples);
        _rests.Write(samples);
    }

    public ChordTrack Finish()
    {
        _stream.Flush();
        BeatTrack rhythm = _beats.Finish(_isPublished ? [] : _timeline.RootChanges());
        double seconds = (double)_samples / SampleRate;
        List<ChordSegment> harmony =
            seconds < MinClipSeconds ? [] : _timeline.Segments(seconds, _isPublished ? null : _beats.Onsets);
        Key? key = _key ?? KeyFinder.Of(harmony);
        return new ChordTrack(harmony, key, _stream.Tuning.OverallHertz, rhythm, seconds, _isPublished ? [] : _rests.Rests);
    }
}
