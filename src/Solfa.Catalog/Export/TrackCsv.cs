using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>Writes search results for spreadsheets.</summary>
public static class TrackCsv
{
    private static readonly string[] Header = ["file", "title", "duration", "genre", "genre_probability", "key", "tempo"];

    // These come last, because scripts count the columns before them.
    private static readonly string[] TagHeader =
        ["camelot", "open_key", "artist", "album", "track", "year", "tag_genre", "tag_key", "tag_tempo", "start"];

    /// <summary>Writes a row for each track. The stream stays open.</summary>
    public static void Write(Stream stream, IEnumerable<Track> tracks) =>
        Write(stream, [.. Header, .. TagHeader], tracks, (csv, track) => csv.Track(track).Tags(track));

    /// <summary>Writes a row for each track, with its distance.</summary>
    public static void Write(Stream stream, IEnumerable<SimilarTrack> tracks) => Write(
        stream,
        [.. Header, "distance", .. TagHeader],
        tracks,
        (csv, similar) => csv.Track(similar.Track).Number(similar.Distance, 4).Tags(similar.Track));

    /// <summary>Writes a row for each file, with why it failed.</summary>
    public static void Write(Stream stream, IEnumerable<FailedFile> failures) =>
        Write(stream, ["file", "error"], failures, (csv, failure) => csv.Text(failure.Path).Text(failure.Reason));

    private static void Write<T>(Stream stream, string[] header, IEnumerable<T> rows, Func<CsvWriter, T, CsvWriter> writeCells)
    {
        // Without the mark, Excel reads names in the system's code page.
        stream.Write(System.Text.Encoding.UTF8.Preamble);
        using var csv = new CsvWriter(stream, header);
        foreach (T row in rows)
        {
            writeCells(csv, row).EndRow();
        }
    }

    private static CsvWriter Track(this CsvWriter csv, Track track) => csv
        .Text(track.Path).Text(track.DisplayName).Number(track.DurationSeconds).Text(track.Genre)
        .Number(track.Genre is null ? null : track.GenreProbability).Text(track.Key?.ToString()).Number(track.BeatsPerMinute, 1);

    private static CsvWriter Tags(this CsvWriter csv, Track track) => csv
        .Text(track.Key?.Camelot).Text(track.Key?.OpenKey).Text(track.Tags.Artist).Text(track.Tags.Album)
        .Number(track.Tags.TrackNumber).Number(track.Tags.Year).Text(track.Tags.Genre).Text(track.Tags.Key)
        .Number(track.Tags.BeatsPerMinute).Number(track.StartSeconds);
}
