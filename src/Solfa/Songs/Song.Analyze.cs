namespace Solfa;

public sealed partial class Song
{
    /// <summary>
    /// Finds the melody and its notes, the chords, key, tuning and tempo, the instrument and the genre, from one decode and on
    /// all cores.
    /// </summary>
    /// <param name="audio">The recording, which is read to its end.</param>
    /// <param name="options">The threads to use, and what is known already.</param>
    /// <param name="progress">Takes the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the analysis.</param>
    /// <exception cref="SolfaException">The audio is damaged beyond use.</exception>
    public static SongAnalysis Analyze(
        AudioSource audio, SongOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new SongOptions();
        return AnalyzeWith(new AnalyzerGroup(options.MaxThreads), audio, options, progress, cancellationToken);
    }

    /// <summary>Does what <c>Analyze</c> does by running a group, whose own analysers thus share the decode.</summary>
    /// <exception cref="SolfaException">The audio is damaged beyond use.</exception>
    public static SongAnalysis AnalyzeWith(
        AnalyzerGroup group, AudioSource audio, SongOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(group);
        options ??= new SongOptions();
        var tune = new TuneListener(group, options.Source);
        Func<ChordTrack> harmony = group.Add(() =>
            new ChordAnalyzer(options.ForNotes().ForAccompaniment() with { Vocabulary = options.Vocabulary }));
        Func<InstrumentGuess> instrument = group.Add(() => new InstrumentAnalyzer());
        Func<TrackGenre> genre = group.Add(() => new GenreAnalyzer());
        double seconds = group.Run(audio, progress, cancellationToken);

        ChordTrack chords = harmony();
        bool isAccompanied = chords.DistinctChords.Any();
        Transcription notes = tune.Choose(isAccompanied).Transcribe(options.ForNotes(), chords);
        InstrumentGuess player = IsTuneOverChords(notes, chords)
            ? new InstrumentGuess(instrument().Classification, isSolo: false)
            : instrument();
        return (Performance.Of(chords).With(notes) with
        {
            DurationSeconds = seconds,
            TuningHertz = isAccompanied || notes.Key is null ? chords.TuningHertz : notes.TuningHertz,
            Instrument = player,
            Genre = genre().Classification,
        }).ToAnalysis();
    }

    // By its sound alone, a loud lead can pass for a soloist.
    private static bool IsTuneOverChords(Transcription tune, ChordTrack chords)
    {
        const int LeastNotes = 8;
        const double LeastShare = 0.5;
        double chordSeconds = chords.HeldSegments.Where(segment => segment.Chord is not null).Sum(segment => segment.Seconds);
        return tune.Notes.Count >= LeastNotes && chordSeconds >= LeastShare * chords.DurationSeconds;
    }
}
