namespace Solfa;

/// <summary>Hears the notes of a solo take, or of the tune in a mix.</summary>
public static class Notes
{
    /// <summary>Finds the notes of a recording, with their key and tempo.</summary>
    /// <param name="audio">The recording, which is read to its end.</param>
    /// <param name="options">What kind of recording it is, and its key, tempo and metre where they are known.</param>
    /// <param name="progress">Takes the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the analysis.</param>
    /// <exception cref="SolfaException">The audio is damaged beyond use.</exception>
    public static Transcription Transcribe(
        AudioSource audio, NoteOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new NoteOptions();
        var group = new AnalyzerGroup(options.MaxThreads);
        Func<Transcription> transcribe = options.Source switch
        {
            NoteSource.Auto => AddBoth(group, options),
            NoteSource.Solo => AddSolo(group, options),
            NoteSource.Mix => AddMix(group, options),
            _ => throw new ArgumentOutOfRangeException(nameof(options), options.Source, "There is no such source."),
        };
        group.Run(audio, progress, cancellationToken);
        return transcribe();
    }

    /// <summary>A song may open with a solo, so the choice waits for the end and both trackers run.</summary>
    private static Func<Transcription> AddBoth(AnalyzerGroup group, NoteOptions options)
    {
        Func<HeardNotes> solo = group.Add(() => NoteAnalyzer.ForSolo());
        Func<Transcription> mix = AddMix(group, options with { Source = NoteSource.Mix });
        return () => solo().IsSolo ? solo().Transcribe(options) : mix();
    }

    private static Func<Transcription> AddSolo(AnalyzerGroup group, NoteOptions options)
    {
        Func<HeardNotes> solo = group.Add(() => NoteAnalyzer.ForSolo());
        return () => solo().Transcribe(options);
    }

    private static Func<Transcription> AddMix(AnalyzerGroup group, NoteOptions options)
    {
        Func<HeardNotes> tune = group.Add(() => NoteAnalyzer.ForMix(group.SpareThreads));
        Func<ChordTrack> harmony = group.Add(() => new ChordAnalyzer(options.ForAccompaniment()));
        return () => tune().Transcribe(options, harmony());
    }
}
