namespace Solfa;

/// <summary>
/// Hears a whole recording, and then lets its beats, chords, keys and sections inform each other: the harmony marks the bars, the
/// bars and repeats correct the chords, and the chords give the keys.
/// </summary>
internal sealed class ChordAnalyzer : IAnalyzer<ChordTrack>
{
    // Neighbouring semitones cannot be told apart in less.
    private const double MinClipSeconds = 0.15;
    private const double MinSongSeconds = 10;

    private readonly ChordOptions _options;
    private readonly ChordEvidence _harmony;
    private readonly BeatEvidence _rhythm = new();
    private readonly RestFinder _rests = new(ChordFeatures.SampleRate);

    // As published, those methods' answers stand as they are: nothing is smoothed, moved or cut out.
    private readonly ChordTimeline _publishedChords = new(minNoChordSeconds: 0);
    private readonly ProfileChordStream? _published;

    /// <summary>A network that is still in training may take the bundled one's place.</summary>
    public ChordAnalyzer(ChordOptions? options = null, ChordNetwork? network = null)
    {
        _options = options ?? new ChordOptions();
        _harmony = new ChordEvidence(_options.A4Hertz, network);
        _published = _options.IsPublished ? new ProfileChordStream(_options, KeepPublished) : null;
    }

    public int SampleRate => _harmony.SampleRate;

    public void Write(ReadOnlySpan<float> samples)
    {
        _harmony.Write(samples);
        _rhythm.Write(samples);
        _rests.Write(samples);
        _published?.Write(samples);
    }

    public ChordTrack Finish()
    {
        _harmony.Flush();
        _rhythm.Flush();
        _published?.Flush();
        double seconds = _harmony.DurationSeconds;
        var cues = new HarmonicCues(_harmony);
        BeatTrack rhythm = new BeatTracker(_rhythm, cues.DownbeatEvidence).Track(_options.Meter, _options.BeatsPerMinute);
        Progression progression = cues.On([.. rhythm.Beats.Select(beat => beat.Seconds)]);
        List<ChordSegment> chords = seconds < MinClipSeconds ? []
            : _published is not null ? _publishedChords.Segments(seconds, onsets: null)
            : ChordDecoder.Decode(_harmony, rhythm, progression, _options.Vocabulary).Segments(seconds, _rhythm.Onsets);
        if (_published is null && IsLoneTune(chords))
        {
            chords = [new ChordSegment(0, seconds, null)];
        }

        List<Section> sections = SectionFinder.Find(_harmony, rhythm, progression);
        KeyTrack keys = FindKeys(chords, rhythm, progression, sections);
        double tuningHertz = _published?.Tuning.OverallHertz ?? _harmony.TuningHertz;
        return new ChordTrack(chords, keys, tuningHertz, rhythm, seconds, _published is null ? _rests.Rests : [])
        {
            Sections = sections,
        };
    }

    /// <summary>A tune may outline a chord here and there. Broken chords do so most of the time.</summary>
    private bool IsLoneTune(List<ChordSegment> chords) =>
        chords.Sum(segment => segment.Chord is null ? 0 : segment.Seconds) < _harmony.Tune.SoundingSeconds / 2
        && _harmony.Tune.FindKey() is not null;

    private KeyTrack FindKeys(List<ChordSegment> chords, BeatTrack rhythm, Progression progression, List<Section> sections)
    {
        double seconds = _harmony.DurationSeconds;
        if (_options.Key is { } given)
        {
            return new KeyTrack(given, seconds);
        }

        if (_harmony.Tune.FindKey() is (Key key, bool isUnsure))
        {
            return new KeyTrack(key, seconds) { IsUnsure = isUnsure };
        }

        // A few strums are too little for the network, which learned from songs.
        bool isSong = _published is null && seconds >= MinSongSeconds && chords.Exists(segment => segment.Chord is not null);
        return isSong
            ? new KeyDecoder(chords, _harmony.Chroma, sections).Decode(progression, rhythm.Beats)
            : new KeyTrack(ChordKeyFinder.Of(chords), seconds) { IsUnsure = KeyDecoder.AreTooFew(chords) };
    }

    private void KeepPublished(ChordReading reading) => _publishedChords.Add(
        Math.Max(0, reading.Seconds - (ProfileChordStream.HopSeconds / 2)), reading.Chord, reachSeconds: 0, reading.Confidence);
}
