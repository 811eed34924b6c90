namespace Solfa;

/// <summary>The pitch of a recording over time, in evenly spaced frames.</summary>
public sealed class PitchTrack
{
    internal PitchTrack(IReadOnlyList<PitchFrame> frames, double hopSeconds, double durationSeconds) =>
        (Frames, HopSeconds, DurationSeconds) = (frames, hopSeconds, durationSeconds);

    /// <summary>The frames in order of time, the first at 0 seconds.</summary>
    public IReadOnlyList<PitchFrame> Frames { get; }

    /// <summary>The time from one frame to the next.</summary>
    public double HopSeconds { get; }

    /// <summary>The length of the recording.</summary>
    public double DurationSeconds { get; }

    /// <summary>The rest of the track from the frame nearest to a time, which becomes 0.</summary>
    internal PitchTrack From(double seconds) => seconds == 0 ? this : new(
        [.. Frames.Skip((int)Math.Round(seconds / HopSeconds))
            .Select((frame, index) => frame with { Seconds = index * HopSeconds })],
        HopSeconds, DurationSeconds - seconds);
}
