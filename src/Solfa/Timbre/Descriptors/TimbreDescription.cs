namespace Solfa;

/// <summary>What a recording sounds like.</summary>
public sealed class TimbreDescription
{
    internal TimbreDescription(
        double durationSeconds, NoteTimbre? note, SpectralSummary? spectrum, IReadOnlyList<SpectralFrame> frames,
        WaveformOutline waveform) =>
        (DurationSeconds, Note, Spectrum, Frames, Waveform) = (durationSeconds, note, spectrum, frames, waveform);

    /// <summary>The length of the recording.</summary>
    public double DurationSeconds { get; }

    /// <summary>The note's own descriptors, or null unless the recording is one pitched note of at most a minute.</summary>
    public NoteTimbre? Note { get; }

    /// <summary>The descriptors that any sound has, or null on silence.</summary>
    public SpectralSummary? Spectrum { get; }

    /// <summary>A frame every 23 ms if <see cref="TimbreOptions.KeepFrames"/> was set, and otherwise none.</summary>
    public IReadOnlyList<SpectralFrame> Frames { get; }

    internal WaveformOutline Waveform { get; }
}
