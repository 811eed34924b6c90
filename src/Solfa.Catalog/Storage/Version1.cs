namespace Solfa.Catalog;

/// <summary>How the rows that Solfa 0.1.0 stored read as today's.</summary>
internal static class Version1
{
    /// <summary>That version named its genre, chord and beat models together. The vectors depend on the first alone.</summary>
    public const string ModelName = "iif(name = 'r1-9d49057421af2376', 'r1-4021ee8545f6beea', name)";

    /// <summary>Without tags, and searched by the whole path, until their folder is indexed again.</summary>
    public static string TracksFrom(string table) => $"""
        SELECT id, path, volume, size, modified, hash, model, duration, genre, genre_probability, key, tempo, warning, error,
            {Database.Fold}(path) AS words, NULL AS genre_words, 0 AS part, NULL AS start, '' AS cuts, NULL AS title,
            NULL AS artist, NULL AS album, NULL AS number, NULL AS year, NULL AS tag_genre, NULL AS tag_key, NULL AS tag_tempo,
            NULL AS listener, NULL AS naming, 0 AS away
        FROM {table}
        """;
}
