namespace Solfa;

/// <summary>Answers all of Solfa's questions about a recording at once, from one decode and on all cores.</summary>
public static class Song
{
    /// <summary>Finds the melody and its notes, the chords, key, tuning and tempo, the instrument and the genre.</summary>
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
        return Analyze(audio, options, new AnalyzerGroup(options.MaxThreads), progress, cancellationToken);
    }

    /// <summary>The same, sharing the decode with the analysers that are in a group already.</summary>
    internal static SongAnalysis Analyze(
        AudioSource audio, SongOptions options, AnalyzerGroup group, IProgress<double>? progress,
        CancellationToken cancellationToken)
    {
        Func<HeardNotes> heard = group.Add(() => NoteAnalyzer.ForMix(group.SpareThreads));
        Func<ChordTrack> harmony = group.Add(() =>
            new ChordAnalyzer(new ChordOptions { MaxThreads = 1, Key = options.Key, Vocabulary = options.Vocabulary }));
        Func<InstrumentGuess> instrument = group.Add(() => new InstrumentAnalyzer());
        Func<TrackGenre> genre = group.Add(() => new GenreAnalyzer());
        double seconds = group.Run(audio, progress, cancellationToken);

        ChordTrack chords = harmony();
        bool isAccompanied = chords.DistinctChords.Any();
        Transcription notes = heard().Transcribe(
            new NoteOptions { Key = options.Key, Source = isAccompanied ? NoteSource.Mix : NoteSource.Auto }, chords);
        if (!isAccompanied && notes.Key is not null)
        {
            // A tune without chords still has a key and a tuning.
            chords = new ChordTrack(
                chords.HeldSegments, notes.Key, notes.TuningHertz, chords.Rhythm, chords.DurationSeconds, chords.Rests);
        }

        InstrumentGuess player = IsTuneOverChords(notes, chords)
            ? new InstrumentGuess(instrument().Classification, isSolo: false)
            : instrument();
        return new SongAnalysis(seconds, notes, chords, player, genre().Classification);
    }

    // By its sound alone, a loud lead can pass for a soloist.
    private static bool IsTuneOverChords(Transcription tune, ChordTrack chords)
    {
        const int LeastNotes = 8;
        const double LeastShare = 0.5;
        double chordSeconds = chords.HeldSegments.Where(segment => segment.Chord is not null)
            .Sum(segment => segment.EndSeconds - segment.StartSeconds);
        return tune.Notes.Count >= LeastNotes && chordSeconds >= LeastShare * chords.DurationSeconds;
    }
}
