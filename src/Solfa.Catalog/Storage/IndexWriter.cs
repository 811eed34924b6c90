using Microsoft.Data.Sqlite;
using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>One of a file's rows, as far as deciding whether to read the file again needs it.</summary>
/// <param name="Id">The row's number.</param>
/// <param name="IsCurrent">Whether this genre model made it, of the file as it is now and is now cut.</param>
/// <param name="HasError">Whether it records a failure.</param>
/// <param name="HasSize">Whether the file is as long as it was.</param>
/// <param name="IsByThisListener">Whether this build's models found its key and tempo too.</param>
/// <param name="IsNamed">Whether its tags and words are up to date.</param>
/// <param name="IsAway">Whether another drive had taken the place of the file's.</param>
/// <param name="Volume">Where its drive was mounted.</param>
internal sealed record RowState(
    long Id, bool IsCurrent, bool HasError, bool HasSize, bool IsByThisListener, bool IsNamed, bool IsAway, string Volume);

/// <summary>Where a row's file was when it was indexed.</summary>
internal sealed record RowPlace(long Id, string Path, string Volume, bool IsAway);

/// <summary>Changes an index's rows. Each change is committed at once, so a process that is killed loses none.</summary>
internal sealed class IndexWriter : IDisposable
{
    private const int MaxTwins = 100;
    private const string Places = "SELECT id, path, volume, away FROM tracks";

    private readonly Database _database;
    private readonly long _model;

    /// <param name="database">The connection, which stays the caller's.</param>
    public IndexWriter(Database database)
    {
        _database = database;
        Schema.Upgrade(database);

        // With a write-ahead log a commit does not wait for the disk, and others can search meanwhile.
        database.Execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA foreign_keys = ON");
        database.Execute("INSERT OR IGNORE INTO models (name) VALUES (?1)", TrackAnalyzer.VectorModel);
        _model = database.Number("SELECT id FROM models WHERE name = ?1", TrackAnalyzer.VectorModel);
    }

    public IReadOnlyList<string> Folders() => _database.Folders();

    public void AddFolder(string folder) => _database.Execute("INSERT OR IGNORE INTO folders VALUES (?1)", folder);

    public RowState[] StateOf(MusicFile file) => [.. _database.Query(
        """
        SELECT id, size = ?2 AND modified = ?3 AND model = ?4 AND hash IS NOT NULL AND cuts = ?5, error IS NOT NULL, size = ?2,
            listener IS ?6, naming IS ?7, away, volume
        FROM tracks WHERE path = ?1
        """,
        row => new RowState(
            row.GetInt64(0), row.GetBoolean(1), row.GetBoolean(2), row.GetBoolean(3), row.GetBoolean(4), row.GetBoolean(5),
            row.GetBoolean(6), row.GetString(7)),
        file.Path, file.Size, file.Modified, _model, file.CutsText, TrackAnalyzer.Model, file.Naming)];

    public IEnumerable<RowPlace> Under(string folder)
    {
        // The paths that start with "folder/" are those from there up to the separator's successor.
        string first = RealPath.PrefixOf(folder), end = first[..^1] + (char)(first[^1] + 1);
        return _database.Query($"{Places} WHERE path >= ?1 AND path < ?2", ReadPlace, first, end);
    }

    /// <summary>Some files with this content, whichever model made their rows.</summary>
    public IReadOnlyList<RowPlace> Twins(string hash) =>
        [.. _database.Query($"{Places} WHERE hash = ?1 AND part <= 1 LIMIT {MaxTwins}", ReadPlace, hash)];

    /// <summary>What was heard in each track of a file with this content and these cuts; nothing if none was read.</summary>
    public TrackAnalysis[] AnalysesOf(string hash, MusicFile file, bool byThisListener) => [.. _database.Query(
        """
        SELECT duration, genre, genre_probability, key, tempo, vector, warning, listener
        FROM tracks LEFT JOIN vectors USING (id)
        WHERE path = (
            SELECT path FROM tracks
            WHERE hash = ?1 AND model = ?2 AND cuts = ?3 AND error IS NULL AND (?4 IS NULL OR listener = ?4) LIMIT 1)
        ORDER BY part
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
            Listener = row.TextOrNull(7),
        },
        hash, _model, file.CutsText, byThisListener ? TrackAnalyzer.Model : null)];

    /// <summary>Makes or replaces a file's rows.</summary>
    /// <param name="file">The file.</param>
    /// <param name="hash">Its content's hash; without one, the next run reads it again.</param>
    /// <param name="analyses">What was heard in each track, or why nothing was.</param>
    /// <param name="tags">Its own tags, if they could be read.</param>
    /// <param name="former">The place that it has moved from.</param>
    public void Save(
        MusicFile file, string? hash, IReadOnlyList<TrackAnalysis> analyses, AudioTags? tags = null, RowPlace? former = null) =>
        _database.InTransaction(() =>
        {
            _database.Execute("DELETE FROM tracks WHERE path IN (?1, ?2)", file.Path, former?.Path);
            foreach ((int index, TrackAnalysis analysis) in analyses.Index())
            {
                Insert(file, hash, analysis, part: file.Cue.Count == 0 || analysis.Error is not null ? 0 : index + 1);
            }

            SetNames(file, tags);
        });

    /// <summary>Sets the tags of a file's rows, and the words that find them.</summary>
    public void Name(MusicFile file, AudioTags? tags) => _database.InTransaction(() => SetNames(file, tags));

    /// <summary>Marks the rows of a drive whose place another has taken, which no run then takes for deleted.</summary>
    public void SetAway(IEnumerable<long> rows, bool isAway) => _database.InTransaction(() =>
    {
        foreach (long id in rows)
        {
            _database.Execute("UPDATE tracks SET away = ?2 WHERE id = ?1", id, isAway);
        }
    });

    /// <summary>How many of some rows are still there, and have not turned out to have moved.</summary>
    public int CountLeft(IEnumerable<RowPlace> rows) =>
        rows.Count(row => _database.Number("SELECT count(*) FROM tracks WHERE id = ?1", row.Id) > 0);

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

    private static RowPlace ReadPlace(SqliteDataReader row) =>
        new(row.GetInt64(0), row.GetString(1), row.GetString(2), row.GetBoolean(3));

    private void Insert(MusicFile file, string? hash, TrackAnalysis analysis, int part)
    {
        double? start = part switch { 0 => null, 1 => 0, _ => file.Cue[part - 1].StartSeconds };
        long id = _database.Number(
            """
            INSERT INTO tracks (
                path, volume, size, modified, hash, model, duration, genre, genre_probability, key, tempo, warning, error,
                part, start, cuts, listener)
            VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14, ?15, ?16, ?17)
            RETURNING id
            """,
            file.Path, file.Volume, file.Size, file.Modified, hash, _model, analysis.DurationSeconds, analysis.Genre,
            analysis.GenreProbability, analysis.Key, analysis.BeatsPerMinute, analysis.Warning, analysis.Error,
            part, start, file.CutsText, analysis.Listener);
        if (analysis.Vector is { } vector)
        {
            _database.Execute("INSERT INTO vectors VALUES (?1, ?2, ?3)", id, _model, Columns.ToBlob(vector));
        }
    }

    private void SetNames(MusicFile file, AudioTags? own)
    {
        int[] parts = [.. _database.Query("SELECT part FROM tracks WHERE path = ?1", row => row.GetInt32(0), file.Path)];
        foreach (int part in parts)
        {
            AudioTags tags = file.TagsOf(part, own ?? AudioTags.None);
            _database.Execute(
                """
                UPDATE tracks
                SET (title, artist, album, number, year, tag_genre, tag_key, tag_tempo, words, genre_words, naming) =
                    (?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13)
                WHERE path = ?1 AND part = ?2
                """,
                file.Path, part, tags.Title, tags.Artist, tags.Album, tags.TrackNumber, tags.Year, tags.Genre, tags.Key,
                tags.BeatsPerMinute, SearchText.Of(file.Path[file.LengthAboveLibrary..], tags),
                tags.Genre is null ? null : SearchText.Letters(tags.Genre), own is null ? null : file.Naming);
        }
    }
}
