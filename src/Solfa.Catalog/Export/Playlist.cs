using System.Globalization;
using System.Text;
using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>Writes extended M3U playlists in UTF-8, with full paths.</summary>
public static class Playlist
{
    /// <summary>The usual extension.</summary>
    public const string Extension = ".m3u";

    /// <summary>Writes a playlist. The stream stays open.</summary>
    public static void Write(Stream stream, IEnumerable<Track> tracks)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true);
        text.Write("#EXTM3U\n");
        foreach (Track track in tracks)
        {
            string title = string.Concat(track.DisplayName.Select(letter => BreaksLine(letter) ? ' ' : letter));
            text.Write(string.Create(
                CultureInfo.InvariantCulture, $"#EXTINF:{track.DurationSeconds:F0},{title}\n{Location(track.Path)}\n"));
        }
    }

    /// <summary>Writes one playlist for each genre in which a track passes the filter, and gives each path and length.</summary>
    /// <exception cref="SolfaException">A playlist cannot be written.</exception>
    public static IEnumerable<(string Path, long Tracks)> WriteEachGenre(MusicLibrary library, TrackFilter filter, string folder)
    {
        CreateFolder(folder);
        foreach (string genre in filter.Genre is { } only ? [only] : Genre.Labels)
        {
            TrackFilter ofGenre = filter with { Genre = genre };
            if (library.Ask(database => database.Count(ofGenre)) is > 0 and long count)
            {
                string path = Path.Combine(folder, genre + Extension);
                AtomicFile.Write(path, stream => Write(stream, library.Find(ofGenre)));
                yield return (path, count);
            }
        }
    }

    private static void CreateFolder(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new SolfaException(
                FailureCause.Unwritable, $"The folder {folder} cannot be made: choose another for the playlists.", error)
            { Path = folder };
        }
    }

    /// <summary>A path with a line break in it would add an entry of its own, so it is written as a URI.</summary>
    private static string Location(string path) =>
        path.Any(BreaksLine) ? "file://" + string.Join('/', path.Split('/').Select(Uri.EscapeDataString)) : path;

    private static bool BreaksLine(char letter) => char.IsControl(letter) || letter is '\u2028' or '\u2029';
}
