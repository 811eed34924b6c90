namespace Solfa;

/// <summary>Hears the notes of a solo take, of the tune in a mix, or of every part at once.</summary>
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
        var tune = new TuneListener(group, options.Source);
        Func<ChordTrack>? harmony =
            options.Source == NoteSource.Solo ? null : group.Add(() => new ChordAnalyzer(options.ForAccompaniment()));
        group.Run(audio, progress, cancellationToken);
        return tune.Choose().Transcribe(options, harmony?.Invoke());
    }
}
