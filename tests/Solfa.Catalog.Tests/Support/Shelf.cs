using Solfa.Formats;

namespace Solfa.Catalog.Tests;

/// <summary>A folder of synthesised songs, and an index beside it.</summary>
internal sealed class Shelf : IDisposable
{
    private const int Rate = 16_000;

    private static readonly float[] Song = Pipeline.ReadAll(DemoSong.Play(), Rate);

    private readonly TempFolder _temp = new();

    public Shelf() => Directory.CreateDirectory(Music);

    public string Music => Beside("music");

    public string Db => Beside("library.db");

    public MusicLibrary Library => MusicLibrary.OpenOrCreate(Db);

    /// <summary>The indexed tracks' paths under the music folder.</summary>
    public string[] Names => [.. Library.Find().Select(track => NameOf(track.Path))];

    /// <summary>A path in the music folder, whose parent folders are made.</summary>
    public string this[string name] => Beside(Path.Combine("music", name));

    /// <summary>A path outside the music folder.</summary>
    public string Beside(string name) =>
        RealPath.Of(Path.GetDirectoryName(_temp[name])!) + Path.DirectorySeparatorChar + Path.GetFileName(name);

    public string NameOf(string path) => Path.GetRelativePath(Music, path).Replace('\\', '/');

    /// <summary>Writes a part of the demo song. Each take starts at another place; a higher one is faster too.</summary>
    public string Add(string name, int take = 0, double seconds = 2, int semitones = 0)
    {
        using FileStream file = File.Create(this[name]);
        int rate = (int)Math.Round(Rate * Math.Pow(2, semitones / 12.0));
        WavFile.Write(file, AudioSource.FromSamples(Song.AsMemory(take * Rate / 4, (int)(seconds * Rate)), rate));
        return this[name];
    }

    /// <summary>Encodes a part of the demo song with ffmpeg, with tags such as title=Help.</summary>
    public string AddTagged(string name, params string[] tags)
    {
        string output = $"{string.Concat(tags.Select(tag => $"-metadata \"{tag}\" "))}out{Path.GetExtension(name)}";
        File.WriteAllBytes(this[name], FFmpegTool.Encode(AudioSource.FromSamples(Song.AsMemory(0, 10 * Rate), Rate), output)[0]);
        return this[name];
    }

    /// <summary>Writes songs that all differ.</summary>
    public void AddEach(params string[] names)
    {
        foreach ((int take, string name) in names.Index())
        {
            Add(name, take);
        }
    }

    public Task<IndexReport> IndexAsync(IndexOptions? options = null) => Library.IndexAsync(Music, options);

    public void Execute(string sql, params object?[] arguments)
    {
        using var database = new Database(Db, create: true);
        database.Execute(sql, arguments);
    }

    /// <summary>Every column of every row but their numbers, as text.</summary>
    public static string[] RowsOf(string index)
    {
        using var database = new Database(index);
        return [.. database.Query(
            """
            SELECT json_array(path, volume, size, modified, hash, name,
                duration, genre, genre_probability, key, tempo, warning, error, hex(vector))
            FROM tracks LEFT JOIN vectors USING (id, model) JOIN models ON models.id = tracks.model ORDER BY path
            """,
            row => row.GetString(0))];
    }

    public void Dispose() => _temp.Dispose();
}
