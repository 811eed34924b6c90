namespace Solfa;

/// <summary>Gathers a stream's readings into segments, and adds the key, the tuning and the beats.</summary>
internal sealed class ChordAnalyzer : IAnalyzer<ChordTrack>
{
    // Neighbouring semitones cannot be told apart in less.
    private const double MinClipSeconds = 0.15;
    private const double SnapSeconds = 0.2;

    // As on a chart, a chord holds through a rest, unless that is long or the recording itself falls silent.
    private const double MaxRestSeconds = 3;
    private const double MaxSilenceSeconds = 0.7;

    private readonly List<(double Seconds, Chord? Chord)> _changes = [];
    private readonly RestFinder _rests = new(ChordFeatures.SampleRate);
    private readonly BeatAnalyzer _beats;
    private readonly ChordOptions _options;
    private readonly IChordStream _stream;
    private long _samples;

    /// <summary>Networks that are still in training may take the bundled ones' place.</summary>
    public ChordAnalyzer(ChordOptions? options = null, ChordNetwork? chordNetwork = null, BeatNetwork? beatNetwork = null)
    {
        _beats = new BeatAnalyzer(beatNetwork);
        _options = options ?? new ChordOptions();
        _stream = IsPublished
            ? new ProfileChordStream(_options, Note)
            : new HindsightChordStream(_options.Vocabulary, Note, chordNetwork);
    }

    public int SampleRate => ChordFeatures.SampleRate;

    private bool IsPublished => ProfileChordStream.IsChosenBy(_options);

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
        if (!IsPublished)
        {
            HoldThroughRests();
        }

        BeatTrack rhythm = _beats.Finish(IsPublished ? [] : RootChanges());
        double duration = (double)_samples / SampleRate;
        List<ChordSegment> segments = duration < MinClipSeconds ? [] : Segments(duration);
        return new ChordTrack(
            segments, _options.Key ?? KeyFinder.Of(segments), _stream.Tuning.OverallHertz, rhythm, duration, IsPublished ? [] : _rests.Rests);
    }

    private void Note(ChordReading reading)
    {
        // The first frames are mostly the silence before the stream, so a chord that they missed was there from the start.
        if (reading.Seconds < MinClipSeconds && _changes is [(_, null)])
        {
            _changes[0] = (0, reading.Chord);
        }
        else if (_changes.Count == 0 || _changes[^1].Chord != reading.Chord)
        {
            _changes.Add((Math.Max(0, reading.Seconds - (_stream.HopSeconds / 2)), reading.Chord));
        }
    }

    private void HoldThroughRests()
    {
        for (int rest = _changes.Count - 2; rest > 0; rest--)
        {
            (double start, double end) = (_changes[rest].Seconds, _changes[rest + 1].Seconds);
            if (_changes[rest].Chord is null && end - start < MaxRestSeconds
                && _beats.Onsets.SilentSeconds(start, end) < MaxSilenceSeconds)
            {
                _changes.RemoveRange(rest, _changes[rest - 1].Chord == _changes[rest + 1].Chord ? 2 : 1);
                rest = Math.Min(rest, _changes.Count - 1);
            }
        }
    }

    private double[] RootChanges() =>
    [
        .. from index in Enumerable.Range(0, _changes.Count)
           where _changes[index].Chord is { } chord && (index == 0 || _changes[index - 1].Chord?.Root != chord.Root)
           select _changes[index].Seconds,
    ];

    private List<ChordSegment> Segments(double duration)
    {
        List<ChordSegment> segments = [];
        double start = 0;
        for (int next = 1; next <= _changes.Count; next++)
        {
            double end = next < _changes.Count ? TimeOfChange(next, duration) : duration;
            segments.Add(new ChordSegment(start, end, _changes[next - 1].Chord));
            start = end;
        }

        return segments;
    }

    /// <summary>A chord starts with a strum, whose time is known far better than the frame's. Changes keep their order.</summary>
    private double TimeOfChange(int index, double duration)
    {
        (double seconds, Chord? chord) = _changes[index];
        if (chord is null || IsPublished)
        {
            return seconds;
        }

        double before = seconds - _changes[index - 1].Seconds;
        double after = (index + 1 < _changes.Count ? _changes[index + 1].Seconds : duration) - seconds;
        return _beats.Onsets.Snap(seconds, Math.Min(SnapSeconds, Math.Min(before, after) / 3));
    }
}
