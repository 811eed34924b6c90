namespace Solfa.Catalog;

/// <summary>The tables of an index. A change to them needs a new <see cref="Version"/>, and a way up from the last one.</summary>
internal static class Schema
{
    public const int Version = 1;

    /// <summary>The condition that a row was made by the model which the first argument names.</summary>
    public const string IsOfModel = "model = (SELECT id FROM models WHERE name = ?1)";

    // "Solf" in ASCII.
    private const int ApplicationId = 0x536F6C66;

    // Vectors have a narrow table of their own, so that a search for similar tracks reads nothing else.
    private static readonly string Definition = $"""
        CREATE TABLE models (
            id INTEGER PRIMARY KEY,
            name TEXT NOT NULL UNIQUE
        ) STRICT;
        CREATE TABLE tracks (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            path TEXT NOT NULL UNIQUE,
            volume TEXT NOT NULL,
            size INTEGER NOT NULL,
            modified INTEGER NOT NULL,
            hash TEXT,
            model INTEGER NOT NULL REFERENCES models,
            duration REAL,
            genre TEXT,
            genre_probability REAL,
            key TEXT,
            tempo REAL,
            warning TEXT,
            error TEXT
        ) STRICT;
        CREATE INDEX tracks_by_hash ON tracks (hash);
        CREATE TABLE vectors (
            id INTEGER PRIMARY KEY REFERENCES tracks ON DELETE CASCADE,
            model INTEGER NOT NULL,
            vector BLOB NOT NULL
        ) STRICT;
        PRAGMA application_id = {ApplicationId};
        PRAGMA user_version = {Version};
        """;

    /// <summary>Makes the tables in a database that holds nothing, and leaves any other as it is.</summary>
    public static void CreateIfBlank(Database database)
    {
        if (!IsBlank(database))
        {
            return;
        }

        // Large pages make the pass over the vectors quicker.
        database.Execute("PRAGMA page_size = 16384");
        database.InTransaction(() =>
        {
            // Another process may have been quicker.
            if (IsBlank(database))
            {
                database.Execute(Definition);
            }
        });
    }

    /// <exception cref="SolfaException">The database is not an index, or is of a newer version.</exception>
    public static void Check(Database database)
    {
        if (database.Number("PRAGMA application_id") != ApplicationId)
        {
            throw database.NotAnIndex();
        }

        if (database.Number("PRAGMA user_version") is not Version and long version)
        {
            throw new SolfaException(
                FailureCause.NewerVersion,
                $"{database.Path} is an index of version {version}, but this Solfa reads {Version}: update Solfa.")
            { Path = database.Path };
        }
    }

    private static bool IsBlank(Database database) => database.Number("SELECT count(*) FROM sqlite_schema") == 0;
}
