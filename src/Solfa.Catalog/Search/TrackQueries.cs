using Microsoft.Data.Sqlite;

namespace Solfa.Catalog;

/// <summary>The questions that are asked of an index.</summary>
internal static class TrackQueries
{
    private const string Tracks =
        "SELECT id, path, duration, genre, genre_probability, key, tempo FROM tracks WHERE error IS NULL";

    public static IEnumerable<Track> Find(this Database database, TrackFilter? filter)
    {
        var condition = new Condition(filter);
        return database.Query($"{Tracks} AND {condition.Sql} ORDER BY path", ReadTrack, condition.Arguments);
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

    /// <summary>Whether the file has a row, and is still as it was then.</summary>
    public static bool Holds(this Database database, MusicFile file) => database.Number(
        "SELECT count(*) FROM tracks WHERE path = ?1 AND size = ?2 AND modified = ?3", file.Path, file.Size, file.Modified) > 0;

    public static Track? TrackById(this Database database, long id) =>
        database.Query($"{Tracks} AND id = ?1", ReadTrack, id).FirstOrDefault();

    public static IEnumerable<FailedFile> Failures(this Database database) => database.Query(
        "SELECT path, error FROM tracks WHERE error IS NOT NULL ORDER BY path",
        row => new FailedFile(row.GetString(0), row.GetString(1)));

    /// <summary>The vector that this version of Solfa made of a file, if the file is still as it was then.</summary>
    public static float[]? VectorOf(this Database database, MusicFile file) => database.Query(
        $"""
        SELECT vector FROM tracks JOIN vectors USING (id, model)
        WHERE path = ?2 AND size = ?3 AND modified = ?4 AND {Schema.IsOfModel}
        """,
        row => row.Vector(0), TrackAnalyzer.Model, file.Path, file.Size, file.Modified).FirstOrDefault();

    /// <summary>The vector that this version of Solfa made of a track.</summary>
    public static float[]? VectorOf(this Database database, Track track) => database.Query(
        $"SELECT vector FROM vectors WHERE id = ?2 AND {Schema.IsOfModel}",
        row => row.Vector(0), TrackAnalyzer.Model, track.Id).FirstOrDefault();

    public static bool HasOtherModels(this Database database) =>
        database.Number("SELECT count(*) FROM models WHERE name <> ?1", TrackAnalyzer.Model) > 0;

    private static Track ReadTrack(SqliteDataReader row) => new(row.GetInt64(0), row.GetString(1))
    {
        DurationSeconds = row.NumberOrNull(2) ?? 0,
        Genre = row.TextOrNull(3),
        GenreProbability = row.NumberOrNull(4) ?? 0,
        Key = row.TextOrNull(5) is { } name && Key.TryParse(name, out Key key) ? key : null,
        BeatsPerMinute = row.NumberOrNull(6),
    };
}
