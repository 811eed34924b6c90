namespace Solfa;

/// <summary>The key of a recording.</summary>
public sealed class KeyTrack
{
    internal KeyTrack(Key? key, double durationSeconds) => (Key, DurationSeconds) = (key, durationSeconds);

    /// <summary>The key, or null where there are no chords to tell it by.</summary>
    public Key? Key { get; }

    /// <summary>The length of the recording.</summary>
    public double DurationSeconds { get; }
}
