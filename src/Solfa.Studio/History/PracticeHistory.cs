using System.Globalization;
using Microsoft.Data.Sqlite;

namespace Solfa.Studio;

/// <summary>
/// Past takes, in one SQLite file. Every change is one transaction, so a kill leaves it as it was before or after.
/// </summary>
internal sealed class PracticeHistory
{
    public const string FileName = "history.db";
    public const int SchemaVersion = 1;

    // "SolH" in ASCII, which tells this file from a library's index and from other programs' databases.
    private const int ApplicationId = 0x536F6C48;

    private const string Schema = """
        CREATE TABLE takes (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            time_utc TEXT NOT NULL,
            kind TEXT NOT NULL,
            title TEXT NOT NULL,
            accuracy REAL NOT NULL,
            seconds REAL NOT NULL) STRICT;
        CREATE TABLE recordings (
            take_id INTEGER PRIMARY KEY REFERENCES takes (id) ON DELETE CASCADE,
            mp3 BLOB NOT NULL) STRICT;
        """;

    // Solfa 0.1.0 has no such table and takes no notice of it, so a file that gains one is still of version 1.
    private const string DetailsSchema = """
        CREATE TABLE IF NOT EXISTS details (
            take_id INTEGER PRIMARY KEY REFERENCES takes (id) ON DELETE CASCADE,
            part TEXT, key TEXT, first_bar INTEGER, last_bar INTEGER, tempo REAL, method TEXT,
            played_bars INTEGER, planned_bars INTEGER) STRICT;
        """;

    private readonly string _path;

    /// <summary>Opens the history in a folder, making both if need be.</summary>
    /// <exception cref="SolfaException">The folder cannot be made, or the file is damaged, foreign or too new.</exception>
    public PracticeHistory(string folder)
    {
        try
        {
            _path = Path.Combine(Directory.CreateDirectory(folder).FullName, FileName);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new SolfaException(
                FailureCause.Unwritable, $"The folder '{folder}' cannot be made: choose another with --data.", error)
            { Path = folder };
        }

        InTransaction(Prepare);
        InTransaction(database => Scalar(database, DetailsSchema));
    }

    public static string FormatTime(DateTimeOffset time) => time.UtcDateTime.ToString("s", CultureInfo.InvariantCulture) + "Z";

    /// <summary>Stores a take, with its recording if there is one, and gives its id.</summary>
    public long Add(PastTake take, byte[]? mp3) => InTransaction(database =>
    {
        long id = (long)Scalar(
            database, "INSERT INTO takes (time_utc, kind, title, accuracy, seconds) VALUES (?1, ?2, ?3, ?4, ?5) RETURNING id",
            FormatTime(take.Time), take.Kind, take.Title, take.Accuracy, take.Seconds)!;
        TakeDetails details = take.Details;
        Scalar(
            database, "INSERT INTO details VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9)", id, details.Part, details.Key,
            details.FirstBar, details.LastBar, details.Tempo, details.Method, details.PlayedBars, details.PlannedBars);
        if (mp3 is not null)
        {
            Scalar(database, "INSERT INTO recordings (take_id, mp3) VALUES (?1, ?2)", id, mp3);
        }

        return id;
    });

    /// <summary>All takes, the oldest first.</summary>
    public List<PastTake> List() => InTransaction(database =>
    {
        using SqliteCommand query = Command(database, """
            SELECT kind, title, accuracy, seconds, id, time_utc, id IN (SELECT take_id FROM recordings),
                part, key, first_bar, last_bar, tempo, method, played_bars, planned_bars
            FROM takes LEFT JOIN details ON take_id = id ORDER BY time_utc, id
            """);
        using SqliteDataReader row = query.ExecuteReader();
        List<PastTake> takes = [];
        while (row.Read())
        {
            takes.Add(new PastTake(row.GetString(0), row.GetString(1), row.GetDouble(2), row.GetDouble(3))
            {
                Id = row.GetInt64(4),
                Time = row.GetDateTimeOffset(5),
                HasRecording = row.GetBoolean(6),
                Details = new TakeDetails
                {
                    Part = row[7] as string,
                    Key = row[8] as string,
                    FirstBar = (int?)(row[9] as long?),
                    LastBar = (int?)(row[10] as long?),
                    Tempo = row[11] as double?,
                    Method = row[12] as string,
                    PlayedBars = (int?)(row[13] as long?),
                    PlannedBars = (int?)(row[14] as long?),
                },
            });
        }

        return takes;
    });

    public byte[]? RecordingOf(long id) =>
        InTransaction(database => Scalar(database, "SELECT mp3 FROM recordings WHERE take_id = ?1", id) as byte[]);

    /// <summary>Erases a take with its recording from the file, and tells whether there was one.</summary>
    public bool Delete(long id)
    {
        if (InTransaction(database => Scalar(database, "DELETE FROM takes WHERE id = ?1 RETURNING id", id)) is null)
        {
            return false;
        }

        try
        {
            using SqliteConnection database = Open();
            Scalar(database, "VACUUM");
        }
        catch (SqliteException)
        {
            // The take has been overwritten already. Its room is given back next time, when the disk is less full or busy.
        }

        return true;
    }

    private static SqliteCommand Command(SqliteConnection database, string sql, params object?[] values)
    {
        SqliteCommand command = database.CreateCommand();
        command.CommandText = sql;
        command.Parameters.AddRange(
            values.Select((value, index) => new SqliteParameter($"?{index + 1}", value ?? DBNull.Value)));
        return command;
    }

    private static object? Scalar(SqliteConnection database, string sql, params object?[] values)
    {
        using SqliteCommand command = Command(database, sql, values);
        return command.ExecuteScalar();
    }

    private object? Prepare(SqliteConnection database) =>
        (Scalar(database, "PRAGMA application_id"), Scalar(database, "PRAGMA user_version")) switch
        {
            ((long)ApplicationId, (long)SchemaVersion) => null,
            ((long)ApplicationId, > (long)SchemaVersion) =>
                throw new SolfaException(
                    FailureCause.NewerVersion,
                    $"{_path} was written by a newer Solfa: update Solfa, or choose another folder with --data.")
                { Path = _path },
            (0L, 0L) when Scalar(database, "SELECT count(*) FROM sqlite_schema") is 0L =>
                Scalar(database, $"{Schema} PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {SchemaVersion};"),
            _ => throw new SolfaException(
                FailureCause.WrongFormat,
                $"{_path} is not Solfa's practice history: move it away, or choose another folder with --data.")
            { Path = _path },
        };

    private SqliteConnection Open()
    {
        // Without a pool the file is closed between takes, so it can be copied while the studio runs.
        var settings = new SqliteConnectionStringBuilder { DataSource = _path, Pooling = false, ForeignKeys = true };
        var database = new SqliteConnection(settings.ToString());
        database.Open();
        return database;
    }

    private T InTransaction<T>(Func<SqliteConnection, T> work)
    {
        try
        {
            using SqliteConnection database = Open();
            Scalar(database, "PRAGMA secure_delete = ON");
            using SqliteTransaction transaction = database.BeginTransaction();
            T result = work(database);
            transaction.Commit();
            return result;
        }
        catch (SqliteException error)
        {
            string cause = SQLitePCL.raw.sqlite3_errstr(error.SqliteErrorCode).utf8_to_string();
            throw new SolfaException(
                FailureCause.Unwritable, $"The practice history in {_path} cannot be used: {cause}.", error)
            { Path = _path };
        }
    }
}
