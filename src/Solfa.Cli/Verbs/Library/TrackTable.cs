using Solfa.Catalog;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>Tracks as a table for the terminal. The path comes last, so that rows can be printed as they are read.</summary>
internal static class TrackTable
{
    public static string Header => Row("genre", "key", "tempo", "length", "file");

    public static string Row(Track track) => Row(
        track.Genre ?? "-", track.Key?.ToString() ?? "-", track.BeatsPerMinute is { } tempo ? $"{tempo:F0}" : "-",
        ClockText.Format(track.DurationSeconds), track.Path);

    private static string Row(string genre, string key, string tempo, string length, string file) =>
        Terminal.Printable($"{genre,-10}  {key,-8}  {tempo,5}  {length,7}  {file}");
}
