namespace Solfa.Catalog;

/// <summary>The tables of an index. A change to them needs a new <see cref="Version"/>, and a way up from the last one.</summary>
internal static class Schema
{
    public const int Version = 2;

    /// <summary>The condition that a row was made by the model which the first argument names.</summary>
    public const string IsOfModel = "model = (SELECT id FROM models WHERE name = ?1)";

    // "Solf" in ASCII.
    private const int ApplicationId = 0x536F6C66;

    private const string Tracks = """
        CREATE TABLE tracks (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            path TEXT NOT NULL,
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
            error TEXT,
            words TEXT NOT NULL DEFAULT '',
            genre_words TEXT,
            part INTEGER NOT NULL DEFAULT 0,
            start REAL,
            cuts TEXT NOT NULL DEFAULT '',
            title TEXT,
            artist TEXT,
            album TEXT,
            number INTEGER,
            year INTEGER,
            tag_genre TEXT,
            tag_key TEXT,
            tag_tempo REAL,
            listener TEXT,
            naming TEXT,
            away INTEGER NOT NULL DEFAULT 0,
            UNIQUE (path, part)
        ) STRICT;
        CREATE INDEX tracks_by_hash ON tracks (hash);
        """;

    private const string Folders = "CREATE TABLE folders (path TEXT PRIMARY KEY) STRICT;";

    // Vectors have a narrow table of their own, so that a search for similar tracks reads nothing else.
    private static readonly string Definition = $"""
        CREATE TABLE models (
            id INTEGER PRIMARY KEY,
            name TEXT NOT NULL UNIQUE
        ) STRICT;
        {Tracks}
        {Folders}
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

        if (database.Number("PRAGMA user_version") is (< 1 or > Version) and long version)
        {
            throw new SolfaException(
                FailureCause.NewerVersion,
                $"{database.Path} is an index of version {version}, but this Solfa reads up to {Version}: update Solfa.")
            { Path = database.Path };
        }
    }

    /// <summary>Opens an index to search it. An older one is only shown as the current version, so it may be read-only.</summary>
    public static Database Connect(string path)
    {
        var database = new Database(path);
        try
        {
            if (IsVersion1(database))
            {
                database.Execute($"""
                    PRAGMA temp_store = MEMORY;
                    CREATE TEMP VIEW tracks AS {Version1.TracksFrom("main.tracks")};
                    CREATE TEMP VIEW models AS SELECT id, {Version1.ModelName} AS name FROM main.models;
                    CREATE TEMP VIEW folders AS SELECT '' AS path WHERE FALSE;
                    """);
            }

            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>Brings an older index to the current version, whole or not at all.</summary>
    public static void Upgrade(Database database)
    {
        if (!IsVersion1(database))
        {
            return;
        }

        // Otherwise the vectors would follow the old table, and be deleted with it.
        database.Execute("PRAGMA foreign_keys = OFF; PRAGMA legacy_alter_table = ON");
        database.InTransaction(() =>
        {
            // Another process may have been quicker.
            if (IsVersion1(database))
            {
                database.Execute($"""
                    ALTER TABLE tracks RENAME TO former;
                    DROP INDEX tracks_by_hash;
                    {Tracks}
                    {Folders}
                    INSERT INTO tracks {Version1.TracksFrom("former")};
                    DELETE FROM sqlite_sequence WHERE name = 'tracks';
                    UPDATE sqlite_sequence SET name = 'tracks' WHERE name = 'former';
                    DROP TABLE former;
                    UPDATE models SET name = {Version1.ModelName};
                    PRAGMA user_version = {Version};
                    """);
            }
        });
        database.Execute("PRAGMA foreign_keys = ON; PRAGMA legacy_alter_table = OFF");
    }

    private static bool IsVersion1(Database database) => database.Number("PRAGMA user_version") == 1;

    private static bool IsBlank(Database database) => database.Number("SELECT count(*) FROM sqlite_schema") == 0;
}
