using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>What <see cref="MusicLibrary.WriteTags"/> wrote into one file, or would write.</summary>
public sealed class TagChange
{
    internal TagChange(AudioTags before, string? key, int? beatsPerMinute) =>
        (Before, Key, BeatsPerMinute) = (before, key, beatsPerMinute);

    /// <summary>The tags that it had.</summary>
    public AudioTags Before { get; }

    /// <summary>The new key, or null if that was left.</summary>
    public string? Key { get; }

    /// <summary>The new tempo, or null if that was left.</summary>
    public int? BeatsPerMinute { get; }

    /// <summary>Whether the file was left alone.</summary>
    public bool IsEmpty => Key is null && BeatsPerMinute is null;
}
