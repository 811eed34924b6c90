namespace Solfa;

/// <summary>All that was heard in a recording, in seconds and as plain data: what a correction edits, and a file keeps.</summary>
/// <param name="DurationSeconds">The length of the recording.</param>
internal sealed record Performance(double DurationSeconds)
{
    public double TuningHertz { get; init; } = Pitch.StandardA4Hertz;

    public BeatTrack Rhythm { get; init; } = BeatTrack.None;

    public bool IsTempoGiven { get; init; }

    public KeyTrack Keys { get; init; } = new([], DurationSeconds);

    public IReadOnlyList<Section> Sections { get; init; } = [];

    /// <summary>Each holds through its <see cref="Rests"/>.</summary>
    public IReadOnlyList<ChordSegment> Chords { get; init; } = [];

    public IReadOnlyList<Rest> Rests { get; init; } = [];

    public IReadOnlyList<Note> Notes { get; init; } = [];

    public IReadOnlyList<LyricLine> Lyrics { get; init; } = [];

    public NoteSource Source { get; init; } = NoteSource.Mix;

    public bool IsTopLineOnly { get; init; }

    /// <summary>How far the notes lie from A4 = 440 Hz. A singer need not keep to the band's tuning.</summary>
    public double NoteTuningSemitones { get; init; }

    public PitchTrack Contour { get; init; } = new([], 0.01, DurationSeconds);

    public InstrumentGuess Instrument { get; init; } = InstrumentGuess.Nothing;

    public Classification Genre { get; init; } = Classification.Silence;

    public static Performance Of(ChordTrack harmony) => new(harmony.DurationSeconds)
    {
        TuningHertz = harmony.TuningHertz,
        Rhythm = harmony.Rhythm,
        Keys = harmony.Keys,
        Sections = harmony.Sections,
        Chords = harmony.HeldSegments,
        Rests = harmony.Rests,
    };

    public static Performance Of(Transcription tune) =>
        new Performance(tune.Contour.DurationSeconds) { TuningHertz = tune.TuningHertz }.With(tune);

    public static Performance Of(SongAnalysis song) => Of(song.Chords).With(song.Notes) with
    {
        DurationSeconds = song.DurationSeconds,
        Instrument = song.Instrument,
        Genre = song.Genre,
    };

    /// <summary>Takes in a tune, and its beats and keys where it has any, so that notes and chords share theirs.</summary>
    public Performance With(Transcription tune) => this with
    {
        Rhythm = tune.BeatsPerMinute is not null || Rhythm.BeatsPerMinute is null ? tune.Rhythm : Rhythm,
        IsTempoGiven = tune.Timing.IsGiven,
        Keys = tune.Key is null ? Keys : tune.Keys,
        Notes = tune.Notes,
        Source = tune.Source,
        IsTopLineOnly = tune.IsTopLineOnly,
        NoteTuningSemitones = tune.TuningSemitones,
        Contour = tune.Contour,
    };

    public SongAnalysis ToAnalysis() => new(
        DurationSeconds,
        new Transcription(Notes, Contour, Source, NoteTuningSemitones, Keys, new NoteTiming(Rhythm, IsTempoGiven))
        {
            IsTopLineOnly = IsTopLineOnly,
        },
        new ChordTrack(Chords, Keys, TuningHertz, Rhythm, DurationSeconds, Rests) { Sections = Sections },
        Instrument, Genre)
    {
        Lyrics = Lyrics,
    };

    public Performance Transpose(int semitones)
    {
        if (semitones == 0)
        {
            return this;
        }

        float ratio = float.Exp2(semitones / 12f);
        return this with
        {
            Keys = Keys.Transpose(semitones),
            Chords = semitones % 12 == 0
                ? Chords
                : [.. Chords.Select(chord => chord with { Chord = chord.Chord?.Transpose(semitones) })],
            Notes = [.. Notes.Select(note => note with { Pitch = Score.CheckPitch(new Pitch(note.Pitch.Midi + semitones)) })],
            Contour = WithFrames(frame => frame with { GuessHertz = frame.GuessHertz * ratio }),
        };
    }

    /// <summary>What lies in a passage, at the times that it has in the recording.</summary>
    public Performance Clip(Passage passage)
    {
        double start = passage.StartSeconds, end = Math.Min(passage.EndSeconds ?? DurationSeconds, DurationSeconds);
        return this with
        {
            Rhythm = Rhythm.With(Rhythm.BeatsPerMinute, Rhythm.Meter, [.. Rhythm.Beats.Where(beat => IsIn(beat.Seconds))]),
            Keys = Keys.With(Keys.Segments.Clip(start, end)),
            Sections = Sections.Clip(start, end),
            Chords = Chords.Clip(start, end),
            Lyrics = [.. Lyrics.Where(line => line.StartSeconds < end && (line.EndSeconds ?? line.StartSeconds) >= start)],
            Rests = [.. Rests.Where(rest => rest.EndSeconds > start && rest.StartSeconds < end)],
            Notes = [.. Notes.Where(note => IsIn((note.StartSeconds + note.EndSeconds) / 2)).Select(note =>
                note with { StartSeconds = Math.Max(start, note.StartSeconds), EndSeconds = Math.Min(end, note.EndSeconds) })],
            Contour = WithFrames(frame => IsIn(frame.Seconds) ? frame : new PitchFrame(frame.Seconds, 0, isPitched: false, 0)),
        };

        bool IsIn(double seconds) => seconds >= start && seconds < end;
    }

    private PitchTrack WithFrames(Func<PitchFrame, PitchFrame> change) => new(
        new ComputedList<PitchFrame>(Contour.Frames.Count, index => change(Contour.Frames[index])),
        Contour.HopSeconds, Contour.DurationSeconds);
}
