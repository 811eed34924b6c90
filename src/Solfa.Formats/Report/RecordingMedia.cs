namespace Solfa.Formats;

/// <summary>
/// What a page needs to show and play a recording: a spectrogram by pitch, and an MP3 that browsers seek in exactly.
/// </summary>
public sealed class RecordingMedia
{
    internal RecordingMedia(PitchSpectrogram spectrogram, Preview? preview, IReadOnlyList<string> warnings) =>
        (Spectrogram, Preview, Warnings) = (spectrogram, preview, warnings);

    /// <summary>How much later everything is in the MP3 than in the recording; null where no MP3 could be made.</summary>
    public double? Mp3DelaySeconds => Preview?.DelaySeconds;

    /// <summary>The MIDI numbers at the bottom and the top of the spectrogram, and the time that it covers.</summary>
    public (int LowestMidi, int HighestMidi, double Seconds) SpectrogramExtent =>
        (PitchSpectrogram.LowestMidi, PitchSpectrogram.HighestMidi, Spectrogram.Columns.Count * Spectrogram.ColumnSeconds);

    /// <summary>Sentences on what was odd about the recording.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal PitchSpectrogram Spectrogram { get; }

    internal Preview? Preview { get; }

    /// <summary>Reads a recording to its end for this alone. <see cref="MediaRecorder"/> shares an analysis's decode.</summary>
    /// <exception cref="SolfaException">The audio is damaged beyond use.</exception>
    public static RecordingMedia Read(
        AudioSource audio, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var group = new AnalyzerGroup(1);
        using var recorder = new MediaRecorder(audio, group);
        group.Run(audio, progress, cancellationToken);
        return recorder.Finish();
    }

    /// <summary>Writes the MP3, if there is one, and leaves the stream open.</summary>
    public void WriteMp3(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        foreach (byte[] piece in Preview?.Mp3 ?? [])
        {
            stream.Write(piece);
        }
    }

    /// <summary>Writes the spectrogram as one PNG, of one colour at many opacities, and leaves the stream open.</summary>
    public void WriteSpectrogram(Stream stream) => SpectrogramPicture.WritePng(stream, Spectrogram);
}
