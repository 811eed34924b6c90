namespace Solfa.Catalog;

/// <summary>Which tracks a search may give. A track must meet every condition that is set.</summary>
public sealed record TrackFilter
{
    /// <summary>One of <see cref="Solfa.Genre.Labels"/>, in any letter case.</summary>
    public string? Genre { get; init; }

    /// <summary>The key, however it is spelled: G♭ major finds F♯ major.</summary>
    public Key? Key { get; init; }

    /// <summary>The slowest tempo.</summary>
    public double? MinBeatsPerMinute { get; init; }

    /// <summary>The fastest tempo.</summary>
    public double? MaxBeatsPerMinute { get; init; }

    /// <summary>Words that must all be in the file's path, in any letter case.</summary>
    public string? Words { get; init; }
}
