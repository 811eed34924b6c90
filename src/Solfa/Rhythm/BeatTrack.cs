namespace Solfa;

/// <summary>The tempo, beats and bars of a recording.</summary>
public sealed class BeatTrack
{
    internal BeatTrack(double? beatsPerMinute, int beatsPerBar, IReadOnlyList<Beat> beats) =>
        (BeatsPerMinute, BeatsPerBar, Beats) = (beatsPerMinute, beatsPerBar, beats);

    /// <summary>The prevailing tempo, or null where there is no beat, as in silence, noise or a single chord.</summary>
    public double? BeatsPerMinute { get; }

    /// <summary>The beats in a full bar: 3 or 4.</summary>
    public int BeatsPerBar { get; }

    /// <summary>The beats in order of time; none where there is no tempo.</summary>
    public IReadOnlyList<Beat> Beats { get; }

    internal static BeatTrack None { get; } = new(null, 4, []);
}
