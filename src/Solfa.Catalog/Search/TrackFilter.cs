namespace Solfa.Catalog;

/// <summary>Which tracks a search may give. A track must meet every condition that is set.</summary>
public sealed record TrackFilter
{
    /// <summary>One of <see cref="Solfa.Genre.Labels"/>, in any letter case.</summary>
    public string? Genre { get; init; }

    /// <summary>Text in the genre tag, such as "house". If <see cref="Genre"/> is set too, either will do.</summary>
    public string? TaggedGenre { get; init; }

    /// <summary>A key that the track's must mix well with, as <see cref="Solfa.Key.MixingKeys"/> has it.</summary>
    public Key? MixesWith { get; init; }

    /// <summary>The key, however it is spelled: G♭ major finds F♯ major.</summary>
    public Key? Key { get; init; }

    /// <summary>The slowest tempo. A tempo also passes if it does as the whole number that lists show.</summary>
    public double? MinBeatsPerMinute { get; init; }

    /// <summary>The fastest tempo.</summary>
    public double? MaxBeatsPerMinute { get; init; }

    /// <summary>Whether half and double the tempo will do too: dubstep at 140 is often heard at 70.</summary>
    public bool IncludeHalfAndDouble { get; init; }

    /// <summary>
    /// Words that must all be in its tags or its path within the library, in any case, with or without accents.
    /// </summary>
    public string? Words { get; init; }

    /// <summary>A guessed genre that is required whatever the tag says.</summary>
    internal string? OnlyGenre { get; init; }

    /// <summary>Reads a filter as people type it. Text that is null or blank sets no condition.</summary>
    /// <param name="genre">Such as "Hip hop": one that Solfa guesses, or any in a tag.</param>
    /// <param name="key">Such as "F#m" or "11A".</param>
    /// <param name="tempo">Such as "118-126", "140..", "..80", or "120" for within 2%.</param>
    /// <param name="words">Any words.</param>
    /// <exception cref="SolfaException">The genre, key or tempo is not one.</exception>
    public static TrackFilter Parse(string? genre, string? key, string? tempo, string? words) =>
        FilterText.Parse(genre, key, tempo, words);
}
