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

        // A song may open with a solo, so the choice waits for the end and both trackers run.
        NoteAnalyzer? solo = options.Source == NoteSource.Mix ? null : NoteAnalyzer.ForSolo();
        NoteAnalyzer? mix = options.Source == NoteSource.Solo ? null : NoteAnalyzer.ForMix(options.MaxThreads);
        ChordAnalyzer? harmony = mix is null ? null : new ChordAnalyzer(new ChordOptions { MaxThreads = options.MaxThreads });
        Pipeline.Feed(audio, [.. new IAudioSink?[] { solo, mix, harmony }.OfType<IAudioSink>()], progress, cancellationToken);

        return solo?.Finish() is { } alone && (mix is null || alone.IsSolo)
            ? alone.Transcribe(options with { Source = NoteSource.Solo })
            : mix!.Finish().Transcribe(options with { Source = NoteSource.Mix }, harmony!.Finish());
    }
}
