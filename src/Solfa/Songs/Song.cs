namespace Solfa;

/// <summary>
/// A song as Solfa knows it: what was heard in a recording, and a person's corrections kept beside that. Charts, sheet music and
/// every export are views of it. A song never changes; its methods give a new one.
/// </summary>
/// <example>
/// <code>
/// Song song = Song.From(Song.Analyze(audio)).Correct(new KeyCorrection(Key.Parse("Eb"))).Transpose(-1);
/// Console.WriteLine(string.Join(' ', song.Score.Chords.Select(symbol => symbol.Chord)));
/// </code>
/// </example>
public sealed partial class Song
{
    /// <summary>The most corrections that a song keeps.</summary>
    public const int MaxCorrections = 10_000;

    /// <summary>The most semitones that a song may be moved, up or down.</summary>
    public const int MaxTransposition = 48;

    private readonly State _state;

    internal Song(Performance heard)
        : this(new State(heard))
    {
    }

    private Song(State state) => _state = state;

    /// <summary>The title, or an empty string.</summary>
    public string Title => _state.Title;

    /// <summary>The recording, if it is known. The song does not need it.</summary>
    public RecordingLink? Recording => _state.Recording;

    /// <summary>The corrections in the order in which they were made, all in the recording's own key.</summary>
    public IReadOnlyList<Correction> Corrections => _state.Corrections;

    /// <summary>The words as they were given, or null. <see cref="Analysis"/> has them fitted to the notes.</summary>
    public Lyrics? Lyrics => _state.Lyrics;

    /// <summary>The semitones by which the song is shown higher than the recording.</summary>
    public int Transposition => _state.Transposition;

    /// <summary>The passage that is shown, or null for the whole song.</summary>
    public Passage? Passage => _state.Passage;

    /// <summary>The song as it stands, in seconds of the recording: corrected, excerpted and transposed, in that order.</summary>
    /// <exception cref="SolfaException">The transposition takes a note out of the range from C-1 to G9.</exception>
    public SongAnalysis Analysis => field ??= Revise().ToAnalysis();

    /// <summary>The same in bars. Its seconds are the recording's, or for a passage count from its first bar.</summary>
    /// <exception cref="SolfaException">As for <see cref="Analysis"/>, or the song is longer than a score may be.</exception>
    public Score Score => field ??= WriteDown();

    internal Performance Heard => _state.Heard;

    /// <summary>
    /// The song that <see cref="Analyze(AudioSource, SongOptions, IProgress{double}, CancellationToken)"/> heard.
    /// </summary>
    public static Song From(SongAnalysis analysis) =>
        new(Performance.Of(analysis ?? throw new ArgumentNullException(nameof(analysis))));

    /// <summary>A song that has notes and no chords.</summary>
    public static Song From(Transcription notes) => new(Performance.Of(notes ?? throw new ArgumentNullException(nameof(notes))));

    /// <summary>A song that has chords and no notes.</summary>
    public static Song From(ChordTrack chords) => new(Performance.Of(chords ?? throw new ArgumentNullException(nameof(chords))));

    /// <summary>A song of which only the keys are known.</summary>
    public static Song From(KeyTrack keys)
    {
        ArgumentNullException.ThrowIfNull(keys);
        return new Song(new Performance(keys.DurationSeconds) { Keys = keys });
    }

    /// <summary>A song of which only the beats are known. It ends with the last of them.</summary>
    public static Song From(BeatTrack beats)
    {
        ArgumentNullException.ThrowIfNull(beats);
        return new Song(new Performance(beats.Beats is [.., var last] ? Math.BitIncrement(last.Seconds) : 0) { Rhythm = beats });
    }

    /// <summary>The song under another title, of which one line of 200 characters is kept.</summary>
    public Song WithTitle(string? title) => new(_state with { Title = ScoreBuilder.Tidy(title) });

    /// <summary>The song with another link to its recording, or none.</summary>
    public Song WithRecording(RecordingLink? recording) => new(_state with { Recording = recording });

    /// <summary>The song with other words, or none. They are fitted afresh after each correction of the notes.</summary>
    public Song WithLyrics(Lyrics? lyrics) => new(_state with { Lyrics = lyrics });

    /// <summary>The song as a new analysis of its recording heard it. The corrections stay.</summary>
    public Song WithAnalysis(SongAnalysis analysis) => new(_state with { Heard = From(analysis).Heard });

    /// <summary>The song with further corrections, whose notes, chords and keys are as the song shows them, transposed.</summary>
    /// <exception cref="SolfaException">A correction makes no sense, or there are too many.</exception>
    public Song Correct(params IEnumerable<Correction> corrections) => WithCorrections(
        Corrections.Concat(
            corrections.Select(correction => Transposition == 0 ? correction : correction.Transpose(-Transposition))));

    /// <summary>The song with other <see cref="Corrections"/>. A shorter list undoes the last of them.</summary>
    /// <exception cref="SolfaException">A correction makes no sense, or there are too many.</exception>
    public Song WithCorrections(IEnumerable<Correction> corrections)
    {
        Correction[] all = [.. corrections.Take(MaxCorrections + 1)];
        if (all.Length > MaxCorrections)
        {
            throw SolfaException.OverLimit(
                $"The song has more than {MaxCorrections} corrections.", MaxCorrections, LimitUnit.Items);
        }

        int faulty = Array.FindIndex(all, correction => !correction.IsValid);
        return faulty < 0
            ? new Song(_state with { Corrections = all.AsReadOnly() })
            : throw new SolfaException(
                FailureCause.InvalidValue, $"Correction {faulty + 1} has a time or a value that is out of range.");
    }

    /// <summary>The same correction at the same place in each other section that has its section's label.</summary>
    public IReadOnlyList<PassageCorrection> RepeatsOf(PassageCorrection correction)
    {
        ArgumentNullException.ThrowIfNull(correction);
        return [.. Repeats.Of(correction, (Passage is null ? this : Excerpt(null)).Score)];
    }

    /// <summary>The song some semitones higher, with its notes, chords and keys.</summary>
    /// <exception cref="SolfaException">It would lie more than <see cref="MaxTransposition"/> from the recording.</exception>
    public Song Transpose(int semitones) => Math.Abs((long)Transposition + semitones) <= MaxTransposition
        ? new Song(_state with { Transposition = Transposition + semitones })
        : throw new SolfaException(FailureCause.InvalidValue, $"A song can be moved by {MaxTransposition} semitones at most.");

    /// <summary>The song with only a passage shown, or with null all of it again. Nothing is lost.</summary>
    /// <exception cref="SolfaException">The passage starts after the end of the recording.</exception>
    public Song Excerpt(Passage? passage) => passage?.StartSeconds > Heard.DurationSeconds && Heard.DurationSeconds > 0
        ? throw passage.StartsAfter(Heard.DurationSeconds)
        : new Song(_state with { Passage = passage });

    /// <summary>The song without the notes that an instrument was heard to play.</summary>
    public Song SungOnly() =>
        new(_state with { Heard = Heard with { Notes = [.. Heard.Notes.Where(note => note.IsSung != false)] } });

    private Performance Revise()
    {
        Performance corrected = Corrections.Aggregate(Heard, (performance, correction) => correction.ApplyTo(performance));
        corrected = Lyrics is null ? corrected : LyricFitter.Fit(corrected, Lyrics);
        return (Passage is null ? corrected : corrected.Clip(Passage)).Transpose(Transposition);
    }

    private Score WriteDown()
    {
        Score whole = TranscribedScore.Of(Analysis.Notes, Analysis.Chords, Title);
        return Passage is null ? whole : whole.Excerpt(whole.BarAt(whole.BeatAt(Passage.StartSeconds)).Number, whole.Bars.Count);
    }

    private sealed record State(Performance Heard)
    {
        public string Title { get; init; } = "";

        public RecordingLink? Recording { get; init; }

        public IReadOnlyList<Correction> Corrections { get; init; } = [];

        public Lyrics? Lyrics { get; init; }

        public int Transposition { get; init; }

        public Passage? Passage { get; init; }
    }
}
