namespace Solfa.Formats;

/// <summary>A song's analysis with the picture and the sound that its HTML report needs.</summary>
internal sealed record SongReport(
    SongAnalysis Song, PitchSpectrogram Spectrogram, Preview? Preview, IReadOnlyList<string> Warnings)
{
    // Encoding takes longer than all the analysis and sounds worse, so a song's own MP3 is played where it can be.
    private const int MaxOriginalBytes = 16 << 20;

    /// <summary>Analyses a recording, and keeps what the report needs from the same decode.</summary>
    public static SongReport Create(
        AudioSource audio, SongOptions options, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        Create(audio, options, new AnalyzerGroup(options.MaxThreads), progress, cancellationToken);

    /// <summary>The same, sharing the decode with the analysers that are in a group already.</summary>
    public static SongReport Create(
        AudioSource audio, SongOptions options, AnalyzerGroup group, IProgress<double>? progress,
        CancellationToken cancellationToken)
    {
        Preview? original = (audio as FFmpegSource)?.CopySteadyMp3(MaxOriginalBytes) is var (frames, delaySeconds)
            ? new Preview([frames], delaySeconds, IsComplete: true)
            : null;
        using PreviewRecorder? recorder = original is null ? TryRecord(audio) : null;
        Func<Preview>? preview = recorder is null ? null : group.Add(() => recorder);
        Func<PitchSpectrogram> spectrogram = group.Add(() => new PitchSpectrogramAnalyzer());
        SongAnalysis song = Solfa.Song.Analyze(audio, options, group, progress, cancellationToken);
        var report = new SongReport(song, spectrogram(), original ?? preview?.Invoke(), audio.Warnings);
        if (report.Preview is { IsComplete: false })
        {
            audio.Warn("The recording is too long for the report's player, which stops before the end.");
        }

        return report;
    }

    private static PreviewRecorder? TryRecord(AudioSource audio)
    {
        try
        {
            return new PreviewRecorder(audio.ExpectedSeconds);
        }
        catch (SolfaException)
        {
            audio.Warn("The report has no sound, because the bundled FFmpeg does not load on this system.");
            return null;
        }
    }
}
