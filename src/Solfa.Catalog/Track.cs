using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>A recording in a <see cref="MusicLibrary"/>, with what was heard in it.</summary>
public sealed class Track
{
    internal Track(long id, string path) => (Id, Path) = (id, path);

    /// <summary>The file's full path.</summary>
    public string Path { get; }

    /// <summary>Where it starts in a file that a cue sheet splits; null if it is the whole file.</summary>
    public double? StartSeconds { get; internal init; }

    /// <summary>What its tags or its cue sheet say. The other properties are what Solfa heard.</summary>
    public AudioTags Tags { get; internal init; } = AudioTags.None;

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

    /// <summary>Its title, or else its file's name without the extension.</summary>
    public string DisplayName => Tags.Title
        ?? System.IO.Path.GetFileNameWithoutExtension(Path) + (StartSeconds is null ? "" : $" ({Tags.TrackNumber})");

    /// <summary>Opens its audio, and no more of the file than that.</summary>
    /// <exception cref="SolfaException">The file cannot be read.</exception>
    public AudioSource OpenAudio()
    {
        AudioSource file = AudioFile.Open(Path);
        return StartSeconds is { } start
            ? new AudioSlice(file, DurationSeconds) { SkippedSeconds = start, OwnsSource = true }
            : file;
    }
}
