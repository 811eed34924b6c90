using Microsoft.Data.Sqlite;
using Solfa.Formats;
using SQLitePCL;

namespace Solfa.Catalog;

/// <summary>
/// One connection to an index, for one thread at a time. It keeps its statements prepared, takes arguments as ?1, ?2 and so on,
/// and turns SQLite's errors into sentences.
/// </summary>
internal sealed class Database : IDisposable
{
    /// <summary><see cref="TypedText.Fold"/> as an SQL function.</summary>
    public const string Fold = "fold";

    private readonly Dictionary<string, SqliteCommand> _commands = [];
    private readonly SqliteConnection _connection;

    /// <exception cref="SolfaException">The file cannot be opened.</exception>
    public Database(string path, bool create = false)
    {
        Path = path;
        _connection = new SqliteConnection(new SqliteConnectionStringBuilder
        {
            DataSource = System.IO.Path.GetFullPath(path),
            // SQLite falls back to reading where it may not write.
            Mode = create ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadWrite,
            Pooling = false,
        }.ConnectionString);
        _connection.CreateFunction<string, string>(Fold, TypedText.Fold, isDeterministic: true);
        Guard(_connection.Open);
    }

    public string Path { get; }

    public void Execute(string sql, params object?[] arguments) => Guard(() => Prepare(sql, arguments).ExecuteNonQuery());

    /// <summary>Runs a statement once, without waiting for a lock, and whether or not it works.</summary>
    public void Attempt(string sql) => raw.sqlite3_exec(_connection.Handle, sql);

    /// <summary>The whole number that a statement gives.</summary>
    public long Number(string sql, params object?[] arguments) => Query(sql, row => row.GetInt64(0), arguments).Single();

    /// <summary>Reads rows as they are asked for.</summary>
    public IEnumerable<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params object?[] arguments)
    {
        using SqliteDataReader rows = Guard(Prepare(sql, arguments).ExecuteReader);
        Func<bool> next = rows.Read;
        while (Guard(next))
        {
            yield return read(rows);
        }
    }

    /// <summary>Makes all of some changes or none.</summary>
    public void InTransaction(Action change)
    {
        Execute("BEGIN IMMEDIATE");
        try
        {
            change();
            Execute("COMMIT");
        }
        catch
        {
            Attempt("ROLLBACK");
            throw;
        }
    }

    public SolfaException NotAnIndex() =>
        new(FailureCause.WrongFormat, $"{Path} is not a Solfa index, and was left as it is.") { Path = Path };

    public void Dispose()
    {
        foreach (SqliteCommand command in _commands.Values)
        {
            command.Dispose();
        }

        _connection.Dispose();
    }

    private SqliteCommand Prepare(string sql, object?[] arguments)
    {
        if (!_commands.TryGetValue(sql, out SqliteCommand? command))
        {
            _commands[sql] = command = new SqliteCommand(sql, _connection);
            command.Parameters.AddRange(arguments.Select((_, index) => new SqliteParameter($"?{index + 1}", null)));
        }

        for (int index = 0; index < arguments.Length; index++)
        {
            command.Parameters[index].Value = arguments[index] ?? DBNull.Value;
        }

        return command;
    }

    private void Guard(Action action) => Guard(() =>
    {
        action();
        return true;
    });

    private T Guard<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (SqliteException error)
        {
            throw error.SqliteErrorCode == raw.SQLITE_NOTADB
                ? NotAnIndex()
                : new SolfaException(
                    error.SqliteErrorCode == raw.SQLITE_CORRUPT ? FailureCause.Damaged : FailureCause.Unavailable,
                    $"Cannot use the index {Path}: {CauseOf(error)}.",
                    error)
                { Path = Path };
        }
    }

    private string CauseOf(SqliteException error) => error.SqliteErrorCode switch
    {
        raw.SQLITE_CORRUPT => "it is damaged, so delete it and index again",
        raw.SQLITE_BUSY => "another program keeps it locked",
        raw.SQLITE_FULL => "the disk is full",
        _ when Directory.Exists(Path) => "it is a folder",
        _ when !Directory.Exists(System.IO.Path.GetDirectoryName(_connection.DataSource)) => "its folder does not exist",
        raw.SQLITE_READONLY or raw.SQLITE_CANTOPEN => "permission is denied",
        _ => error.Message.TrimEnd('.'),
    };
}
