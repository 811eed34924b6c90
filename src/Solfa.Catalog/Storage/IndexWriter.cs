using Microsoft.Data.Sqlite;
using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>A file's row, as far as deciding whether to read the file again needs it.</summary>
/// <param name="Id">The row's number.</param>
/// <param name="IsCurrent">Whether this model made it, of the file as it is now.</param>
/// <param name="HasError">Whether it records a failure.</param>
internal sealed record RowState(long Id, bool IsCurrent, bool HasError);

/// <summary>Where a row's file was when it was indexed.</summary>
internal sealed record RowPlace(long Id, string Path, string Volume);

/// <summary>Changes an index's rows. Each change is committed at once, so a process that is killed loses none.</summary>
internal sealed class IndexWriter : IDisposable
{
    private const int MaxTwins = 100;

    private readonly Database _database;
    private readonly long _model;

    /// <param name="database">The connection, which stays the caller's.</param>
    /// <param name="model">The name of the model that makes the new rows.</param>
    public IndexWriter(Database database, string model)
    {
        _database = database;

        // With a write-ahead log a commit does not wait for the disk, and others can search meanwhile.
        database.Execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA foreign_keys = ON");
        database.Execute("INSERT OR IGNORE INTO models (name) VALUES (?1)", model);
        _model = database.Number("SELECT id FROM models WHERE name = ?1", model);
    }

    public RowState? StateOf(MusicFile file) => _database.Query(
        """
        SELECT id, size = ?2 AND modified = ?3 AND model = ?4 AND hash IS NOT NULL, error IS NOT NULL
        FROM tracks WHERE path = ?1
        """,
        row => new RowState(row.GetInt64(0), row.GetBoolean(1), row.GetBoolean(2)),
        file.Path, file.Size, file.Modified, _model).FirstOrDefault();

    public IEnumerable<RowPlace> Under(string folder)
    {
        // The paths that start with "folder/" are those from there up to the separator's successor.
        string first = RealPath.PrefixOf(folder), end = first[..^1] + (char)(first[^1] + 1);
        return _database.Query("SELECT id, path, volume FROM tracks WHERE path >= ?1 AND path < ?2", ReadPlace, first, end);
    }

    /// <summary>Some rows of files with this content, whichever model made them.</summary>
    public IReadOnlyList<RowPlace> Twins(string hash) =>
        [.. _database.Query($"SELECT id, path, volume FROM tracks WHERE hash = ?1 LIMIT {MaxTwins}", ReadPlace, hash)];

    /// <summary>What this model has heard in a file with this content, if it has read one.</summary>
    public TrackAnalysis? AnalysisOf(string hash) => _database.Query(
        """
        SELECT duration, genre, genre_probability, key, tempo, vector, warning FROM tracks LEFT JOIN vectors USING (id)
        WHERE hash = ?1 AND tracks.model = ?2 AND error IS NULL
        """,
        row => new TrackAnalysis
        {
            DurationSeconds = row.NumberOrNull(0),
            Genre = row.TextOrNull(1),
            GenreProbability = row.NumberOrNull(2),
            Key = row.TextOrNull(3),
            BeatsPerMinute = row.NumberOrNull(4),
            Vector = row.Vector(5),
            Warning = row.TextOrNull(6),
        },
        hash, _model).FirstOrDefault();

    /// <summary>Makes or replaces a file's row.</summary>
    /// <param name="file">The file.</param>
    /// <param name="hash">Its content's hash; without one, the next run reads it again.</param>
    /// <param name="analysis">What was heard, or why nothing was.</param>
    /// <param name="former">The row of the place that it has moved from.</param>
    public void Save(MusicFile file, string? hash, TrackAnalysis analysis, RowPlace? former = null) =>
        _database.InTransaction(() =>
        {
            _database.Execute("DELETE FROM tracks WHERE path = ?1 OR id = ?2", file.Path, former?.Id);
            Insert(file, hash, analysis);
        });

    /// <summary>Deletes rows, and tells how many of them were still there.</summary>
    public int Drop(IEnumerable<RowPlace> rows)
    {
        int dropped = 0;
        _database.InTransaction(() =>
        {
            dropped = rows.Sum(row => _database.Query("DELETE FROM tracks WHERE id = ?1 RETURNING id", _ => 1, row.Id).Sum());
            _database.Execute("DELETE FROM models WHERE id <> ?1 AND id NOT IN (SELECT model FROM tracks)", _model);
        });
        return dropped;
    }

    /// <summary>Folds the log back in, unless others are reading, to leave one file that opens on a read-only disk.</summary>
    public void Dispose() => _database.Attempt("PRAGMA journal_mode = DELETE");

    private static RowPlace ReadPlace(SqliteDataReader row) => new(row.GetInt64(0), row.GetString(1), row.GetString(2));

    private void Insert(MusicFile file, string? hash, TrackAnalysis analysis)
    {
        long id = _database.Number(
            """
            INSERT INTO tracks
                (path, volume, size, modified, hash, model, duration, genre, genre_probability, key, tempo, warning, error)
            VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13) RETURNING id
            """,
            file.Path, file.Volume, file.Size, file.Modified, hash, _model, analysis.DurationSeconds, analysis.Genre,
            analysis.GenreProbability, analysis.Key, analysis.BeatsPerMinute, analysis.Warning, analysis.Error);
        if (analysis.Vector is { } vector)
        {
            _database.Execute("INSERT INTO vectors VALUES (?1, ?2, ?3)", id, _model, Columns.ToBlob(vector));
        }
    }
}
