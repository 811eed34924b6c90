using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>The folded text that an index keeps for searches, so that they need only compare bytes.</summary>
internal static class SearchText
{
    /// <summary>All that finds a track. A tag that its path holds already is not repeated, which keeps the rows short.</summary>
    public static string Of(string path, AudioTags tags) =>
        new[] { tags.Artist, tags.Title, tags.Album, tags.Genre, $"{tags.Year}" }
        .Select(tag => TypedText.Fold(tag ?? ""))
        .Aggregate(TypedText.Fold(path), (text, tag) => text.Contains(tag, StringComparison.Ordinal) ? text : $"{text} {tag}");

    public static string[] WordsIn(string? text) => TypedText.Fold(text ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>"Hip-Hop" and "hip hop" are both hiphop.</summary>
    public static string Letters(string genre) => string.Concat(TypedText.Fold(genre).Where(char.IsLetterOrDigit));
}
