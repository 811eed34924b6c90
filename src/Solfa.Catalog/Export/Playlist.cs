using System.Text;
using Solfa.Formats;
using static System.FormattableString;

namespace Solfa.Catalog;

/// <summary>Writes extended M3U playlists in UTF-8.</summary>
public static class Playlist
{
    /// <summary>Writes a playlist. A cue sheet's track gets its start and end as VLC reads them. The stream stays open.</summary>
    /// <param name="stream">Takes the playlist.</param>
    /// <param name="tracks">Its tracks.</param>
    /// <param name="relativeTo">The playlist's own path, for entries that start from its folder; null for full paths.</param>
    public static void Write(Stream stream, IEnumerable<Track> tracks, string? relativeTo = null)
    {
        string? folder = relativeTo is null ? null : Path.GetDirectoryName(new PathSpeller().Respell(RealPath.Of(relativeTo)));
        using var text = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true);
        text.Write("#EXTM3U\n");
        foreach (Track track in tracks)
        {
            string title = track.Tags.Artist is { } artist ? $"{artist} - {track.DisplayName}" : track.DisplayName;
            title = string.Concat(title.Select(letter => BreaksLine(letter) ? ' ' : letter));
            text.Write(Invariant($"#EXTINF:{track.DurationSeconds:F0},{title}\n"));
            if (track.StartSeconds is { } start)
            {
                text.Write(Invariant($"#EXTVLCOPT:start-time={start:0.###}\n"));
                text.Write(Invariant($"#EXTVLCOPT:stop-time={start + track.DurationSeconds:0.###}\n"));
            }

            text.Write($"{Location(track.Path, folder)}\n");
        }
    }

    /// <summary>Each guessed genre in which a track passes a filter, with the filter for its playlist and its length.</summary>
    /// <exception cref="SolfaException">The index cannot be read.</exception>
    public static IEnumerable<(string Genre, TrackFilter Filter, long Tracks)> ByGenre(
        MusicLibrary library, TrackFilter filter) =>
        from genre in filter.Genre is { } only ? [only] : Genre.Labels
        let ofGenre = filter.Genre is null ? filter with { OnlyGenre = genre } : filter
        let count = library.Count(ofGenre)
        where count > 0
        select (genre, ofGenre, count);

    private static string Location(string path, string? folder)
    {
        // Every system's players read forward slashes. A track on another Windows drive keeps its full path.
        path = folder is null ? path : Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');

        // A line break would add an entry of its own, and a name that starts with # would be taken for a remark.
        return path.Any(BreaksLine)
            ? (folder is null ? "file://" : "") + string.Join('/', path.Split('/').Select(Uri.EscapeDataString))
            : path is ['#' or ' ', ..] ? $"./{path}"
            : path;
    }

    private static bool BreaksLine(char letter) => char.IsControl(letter) || letter is '\u2028' or '\u2029';
}
