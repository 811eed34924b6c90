using Solfa.Catalog;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>Tracks as a table for the terminal. The path comes last, so that rows can be printed as they are read.</summary>
internal static class TrackTable
{
    public static string Header => Row("genre", "key", "tempo", "length", "track");

    public static string Row(Track track) => Row(
        track.Genre ?? "-",
        track.Key is { } key ? $"{key.Camelot,-3} {key}" : "-",
        track.BeatsPerMinute is { } tempo ? $"{tempo:F0}" : "-",
        ClockText.Format(track.DurationSeconds),
        string.Join("  ", Names(track).OfType<string>()));

    /// <summary>Such as "Nina Simone - Sinnerman", "(Pastel Blues, 1965)", "[Soul]" and the path.</summary>
    private static string?[] Names(Track track)
    {
        AudioTags tags = track.Tags;
        string release = string.Join(", ", new[] { tags.Album, tags.Year?.ToString(provider: null) }.OfType<string>());
        return
        [
            tags.Artist is null ? tags.Title : $"{tags.Artist} - {track.DisplayName}",
            release.Length > 0 ? $"({release})" : null,
            tags.Genre is null ? null : $"[{tags.Genre}]",
            track.StartSeconds is { } start ? $"at {ClockText.Format(start)} in" : null,
            track.Path,
        ];
    }

    private static string Row(string genre, string key, string tempo, string length, string file) =>
        Terminal.Printable($"{genre,-10}  {key,-12}  {tempo,5}  {length,7}  {file}");
}
