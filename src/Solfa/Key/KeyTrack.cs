namespace Solfa;

/// <summary>The key of a recording, and where it changes.</summary>
public sealed class KeyTrack
{
    internal KeyTrack(Key? key, double durationSeconds)
        : this(key is { } only ? [new KeySegment(0, durationSeconds, only)] : Array.Empty<KeySegment>(), durationSeconds)
    {
    }

    internal KeyTrack(IReadOnlyList<KeySegment> segments, double durationSeconds)
    {
        (Segments, DurationSeconds) = (segments, durationSeconds);
        Key = segments.MaxBy(segment =>
            segments.Sum(other => other.Key == segment.Key ? other.EndSeconds - other.StartSeconds : 0))?.Key;
    }

    /// <summary>The key that lasts longest, or null where there is too little to tell it by.</summary>
    public Key? Key { get; }

    /// <summary>The keys in order and without gaps; none where <see cref="Key"/> is null.</summary>
    public IReadOnlyList<KeySegment> Segments { get; }

    /// <summary>Whether another key fits nearly as well as <see cref="Key"/>.</summary>
    public bool IsUnsure { get; internal init; }

    /// <summary>The length of the recording.</summary>
    public double DurationSeconds { get; }

    /// <summary>The key at a time, or the nearest one.</summary>
    public Key? KeyAt(double seconds) =>
        Segments.Count == 0 ? null : Segments.LastOrDefault(segment => segment.StartSeconds <= seconds, Segments[0]).Key;

    internal KeyTrack Transpose(int semitones) => With(
        [.. Segments.Select(
            segment => new KeySegment(segment.StartSeconds, segment.EndSeconds, segment.Key.Transpose(semitones)))]);

    internal KeyTrack With(IReadOnlyList<KeySegment> segments) => new(segments, DurationSeconds) { IsUnsure = IsUnsure };
}
