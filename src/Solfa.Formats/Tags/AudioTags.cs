namespace Solfa.Formats;

/// <summary>What a recording's tags say of it. What they leave out is null.</summary>
public sealed record AudioTags
{
    /// <summary>No tags.</summary>
    public static AudioTags None { get; } = new();

    /// <summary>The track's title.</summary>
    public string? Title { get; init; }

    /// <summary>Who performs it, or else the album's artist.</summary>
    public string? Artist { get; init; }

    /// <summary>The album's title.</summary>
    public string? Album { get; init; }

    /// <summary>Its place on the album, from 1.</summary>
    public int? TrackNumber { get; init; }

    /// <summary>When it was recorded or released.</summary>
    public int? Year { get; init; }

    /// <summary>The genre, in its owner's words.</summary>
    public string? Genre { get; init; }

    /// <summary>The key as it is written there, such as Am or 8A, which <see cref="Solfa.Key.TryParse"/> reads.</summary>
    public string? Key { get; init; }

    /// <summary>The tempo.</summary>
    public double? BeatsPerMinute { get; init; }

    /// <summary>These tags, with what they lack taken from others.</summary>
    internal AudioTags Or(AudioTags others) => new()
    {
        Title = Title ?? others.Title,
        Artist = Artist ?? others.Artist,
        Album = Album ?? others.Album,
        TrackNumber = TrackNumber ?? others.TrackNumber,
        Year = Year ?? others.Year,
        Genre = Genre ?? others.Genre,
        Key = Key ?? others.Key,
        BeatsPerMinute = BeatsPerMinute ?? others.BeatsPerMinute,
    };
}
