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

    /// <summary>Reads a filter as people type it. Text that is null or blank sets no condition.</summary>
    /// <param name="genre">Such as "Hip hop".</param>
    /// <param name="key">Such as "F#m".</param>
    /// <param name="tempo">Such as "118-126", "140..", "..80", or "120" for within 2%.</param>
    /// <param name="words">Any words.</param>
    /// <exception cref="SolfaException">The genre, key or tempo is not one.</exception>
    public static TrackFilter Parse(string? genre, string? key, string? tempo, string? words) =>
        FilterText.Parse(genre, key, tempo, words);
}
