namespace Solfa.Catalog;

/// <summary>A recording in a <see cref="MusicLibrary"/>, with what was heard in it.</summary>
public sealed class Track
{
    internal Track(long id, string path) => (Id, Path) = (id, path);

    /// <summary>The file's full path.</summary>
    public string Path { get; }

    /// <summary>The length of the recording.</summary>
    public double DurationSeconds { get; internal init; }

    /// <summary>One of <see cref="Solfa.Genre.Labels"/>, or null where there was nothing to hear.</summary>
    public string? Genre { get; internal init; }

    /// <summary>The probability of <see cref="Genre"/>, or 0 where there is none.</summary>
    public double GenreProbability { get; internal init; }

    /// <summary>The key, or null where there are no chords to tell it by.</summary>
    public Key? Key { get; internal init; }

    /// <summary>The tempo, or null where there is no steady beat.</summary>
    public double? BeatsPerMinute { get; internal init; }

    /// <summary>The row's number, which no other file is ever given.</summary>
    public long Id { get; }

    /// <summary>What to call it in a list.</summary>
    public string DisplayName => System.IO.Path.GetFileNameWithoutExtension(Path);
}
