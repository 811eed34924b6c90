namespace Solfa.Formats;

/// <summary>Keeps a recording's <see cref="RecordingMedia"/> from the decode that its analysis makes anyway.</summary>
/// <example>
/// <code>
/// var group = new AnalyzerGroup(Environment.ProcessorCount);
/// using var recorder = new MediaRecorder(audio, group);
/// Song song = Song.From(Song.AnalyzeWith(group, audio));
/// SongExports.Find(".html")!.Write(file, song, new ExportOptions { Media = recorder.Finish() });
/// </code>
/// </example>
public sealed class MediaRecorder : IDisposable
{
    // Encoding takes longer than all the analysis and sounds worse, so a song's own MP3 is played where it can be.
    private const int MaxOriginalBytes = 16 << 20;

    private readonly AudioSource _audio;
    private readonly PreviewRecorder? _encoder;
    private readonly Func<Preview?> _preview;
    private readonly Func<PitchSpectrogram> _spectrogram;

    /// <summary>Adds what it needs to a group that is about to read some audio.</summary>
    /// <param name="audio">The recording.</param>
    /// <param name="group">The group.</param>
    /// <param name="keepsSound">Whether to keep an MP3 too, which for most formats costs more than all the rest.</param>
    public MediaRecorder(AudioSource audio, AnalyzerGroup group, bool keepsSound = true)
    {
        ArgumentNullException.ThrowIfNull(audio);
        ArgumentNullException.ThrowIfNull(group);
        Preview? original = keepsSound && (audio as FFmpegSource)?.CopySteadyMp3(MaxOriginalBytes) is var (frames, delaySeconds)
            ? new Preview([frames], delaySeconds, IsComplete: true)
            : null;
        PreviewRecorder? encoder = keepsSound && original is null ? TryRecord(audio) : null;
        (_audio, _encoder) = (audio, encoder);
        _preview = encoder is null ? () => original : group.Add(() => encoder);
        _spectrogram = group.Add(() => new PitchSpectrogramAnalyzer());
    }

    /// <summary>Gives what was kept, once the group has run.</summary>
    public RecordingMedia Finish()
    {
        if (_preview() is { IsComplete: false })
        {
            _audio.Warn("The recording is too long for the report's player, which stops before the end.");
        }

        return new RecordingMedia(_spectrogram(), _preview(), _audio.Warnings);
    }

    /// <summary>Releases the encoder.</summary>
    public void Dispose() => _encoder?.Dispose();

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
