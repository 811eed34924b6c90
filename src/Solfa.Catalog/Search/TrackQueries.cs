using Microsoft.Data.Sqlite;
using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>The questions that are asked of an index.</summary>
internal static class TrackQueries
{
    private const string Tracks = """
        SELECT id, path, duration, genre, genre_probability, key, tempo, start,
            title, artist, album, number, year, tag_genre, tag_key, tag_tempo
        FROM tracks WHERE error IS NULL
        """;

    public static IEnumerable<Track> Find(this Database database, TrackFilter? filter)
    {
        var condition = new Condition(filter);
        return database.Query($"{Tracks} AND {condition.Sql} ORDER BY path, part", ReadTrack, condition.Arguments);
    }

    public static long Count(this Database database, TrackFilter? filter)
    {
        var condition = new Condition(filter);
        return database.Number($"SELECT count(*) FROM tracks WHERE error IS NULL AND {condition.Sql}", condition.Arguments);
    }

    /// <summary>How many tracks each genre has. Silent ones have none.</summary>
    public static IEnumerable<(string? Name, long Tracks)> CountGenres(this Database database) => database.Query(
        "SELECT genre, count(*) FROM tracks WHERE error IS NULL GROUP BY genre ORDER BY genre",
        row => (row.TextOrNull(0), row.GetInt64(1)));

    public static IReadOnlyList<string> Folders(this Database database) =>
        [.. database.Query("SELECT path FROM folders ORDER BY path", row => row.GetString(0))];

    /// <summary>Whether a track's file holds what it did. It is read only if it has been touched.</summary>
    public static bool Holds(this Database database, Track track, MusicFile file) => database.Query(
        "SELECT modified, hash FROM tracks WHERE id = ?1 AND size = ?2",
        row => (Modified: row.GetInt64(0), Hash: row.TextOrNull(1)),
        track.Id, file.Size).ToList() is [var stored]
        && (stored.Modified == file.Modified || stored.Hash == TrackAnalyzer.Hash(file.Path));

    public static Track? TrackById(this Database database, long id) =>
        database.Query($"{Tracks} AND id = ?1", ReadTrack, id).FirstOrDefault();

    public static IEnumerable<FailedFile> Failures(this Database database) => database.Query(
        "SELECT path, error FROM tracks WHERE error IS NOT NULL ORDER BY path",
        row => new FailedFile(row.GetString(0), row.GetString(1)));

    /// <summary>The vector that this version of Solfa made of a file, if the file is still as it was then.</summary>
    public static float[]? VectorOf(this Database database, MusicFile file) => database.Query(
        $"""
        SELECT vector FROM tracks JOIN vectors USING (id, model)
        WHERE path = ?2 AND size = ?3 AND modified = ?4 AND part = 0 AND {Schema.IsOfModel}
        """,
        row => row.Vector(0), TrackAnalyzer.VectorModel, file.Path, file.Size, file.Modified).FirstOrDefault();

    /// <summary>The vector that this version of Solfa made of a track.</summary>
    public static float[]? VectorOf(this Database database, Track track) => database.Query(
        $"SELECT vector FROM vectors WHERE id = ?2 AND {Schema.IsOfModel}",
        row => row.Vector(0), TrackAnalyzer.VectorModel, track.Id).FirstOrDefault();

    public static bool HasOtherModels(this Database database) =>
        database.Number("SELECT count(*) FROM models WHERE name <> ?1", TrackAnalyzer.VectorModel) > 0;

    private static Track ReadTrack(SqliteDataReader row) => new(row.GetInt64(0), row.GetString(1))
    {
        DurationSeconds = row.NumberOrNull(2) ?? 0,
        Genre = row.TextOrNull(3),
        GenreProbability = row.NumberOrNull(4) ?? 0,
        Key = row.TextOrNull(5) is { } name && Key.TryParse(name, out Key key) ? key : null,
        BeatsPerMinute = row.NumberOrNull(6),
        StartSeconds = row.NumberOrNull(7),
        Tags = new AudioTags
        {
            Title = row.TextOrNull(8),
            Artist = row.TextOrNull(9),
            Album = row.TextOrNull(10),
            TrackNumber = row.WholeOrNull(11),
            Year = row.WholeOrNull(12),
            Genre = row.TextOrNull(13),
            Key = row.TextOrNull(14),
            BeatsPerMinute = row.NumberOrNull(15),
        },
    };
}
