namespace Solfa.Catalog.Tests;

public sealed class SchemaTests
{
    [Fact]
    public void An_index_of_version_1_is_read()
    {
        using Shelf shelf = FixtureIndex.Load();
        var library = MusicLibrary.Open(shelf.Db);

        Track track = library.Find(new TrackFilter { Words = "봄" }).Single();

        Assert.Equal(
            ("/music/Café/봄.flac", 201.5, "jazz", 0.9, Key.Parse("F#"), 96.5),
            (track.Path, track.DurationSeconds, track.Genre, track.GenreProbability, track.Key, track.BeatsPerMinute));
        float[]? vector = library.Ask(database => database.Query("SELECT vector FROM vectors", row => row.Vector(0)).Single());
        Assert.Equal([1f, -2f], vector!);
        Assert.Equal("It is not audio.", library.FindFailures().Single().Reason);
        Assert.True(library.HasOutdatedTracks);
    }

    [Fact]
    public void An_upgraded_index_has_the_tables_of_a_new_one()
    {
        using Shelf stored = FixtureIndex.Load(), fresh = new();

        using (var database = new Database(stored.Db))
        {
            Schema.Upgrade(database);
        }

        Assert.Equal(Definition(stored), Definition(fresh));

        static string[] Definition(Shelf shelf) => shelf.Library.Ask(database => database
            .Query("SELECT sql FROM sqlite_schema WHERE sql IS NOT NULL ORDER BY name", row => row.GetString(0)).ToArray());
    }

    [Theory]
    [InlineData("PRAGMA user_version = 3", "version 3")]
    [InlineData("PRAGMA application_id = 0", "not a Solfa index")]
    public void A_newer_index_or_another_database_is_refused_and_left_alone(string change, string cause)
    {
        using Shelf shelf = FixtureIndex.Load();
        shelf.Execute(change);
        byte[] before = File.ReadAllBytes(shelf.Db);

        Assert.Contains(cause, Assert.Throws<SolfaException>(() => shelf.Library).Message);
        Assert.Equal(before, File.ReadAllBytes(shelf.Db));
    }

    [Theory]
    [InlineData("song.wav", "x")]
    [InlineData("notes.txt", "x")]
    [InlineData("notes.txt", "Some notes of the user's own.")]
    public void Another_kind_of_file_is_never_made_into_an_index(string name, string content)
    {
        using var shelf = new Shelf();
        File.WriteAllText(shelf[name], content);

        Assert.Throws<SolfaException>(() => MusicLibrary.OpenOrCreate(shelf[name]));
        Assert.Equal(content, File.ReadAllText(shelf[name]));
    }

    [Fact]
    public async Task An_index_of_the_first_release_is_searched_unchanged_and_gains_tags_without_listening()
    {
        using var shelf = new Shelf();
        File.Copy(Path.Combine(AppContext.BaseDirectory, "Fixtures", "index-0.1.0.db"), shelf.Db);
        MusicFile file = MusicFile.Of(new FileInfo(shelf.AddTagged("track1.mp3", "title=Help")))!;
        shelf.Execute(
            "UPDATE tracks SET (path, size, modified) = (?1, ?2, ?3) WHERE id = 1", file.Path, file.Size, file.Modified);
        byte[] stored = File.ReadAllBytes(shelf.Db);
        string[] before = Heard();
        Assert.Equal(stored, File.ReadAllBytes(shelf.Db));

        IndexReport report = await shelf.IndexAsync(new ScriptedReader(_ => throw new InvalidOperationException()).Options);

        Assert.Equal((1, 1), (report.UnchangedCount, report.TaggedCount));
        Assert.Equal(1, shelf.Library.Find(new TrackFilter { Words = "help" }).Single().Id);
        Assert.Equal(before, Heard());
        Assert.Single(shelf.Library.FindFailures());
        Assert.False(shelf.Library.HasOutdatedTracks);
        Assert.Equal(1, (await shelf.IndexAsync(new IndexOptions { RefreshKeysAndTempos = true })).AnalyzedCount);
        Assert.Equal(4, shelf.Library.Find(new TrackFilter { Words = "help" }).Single().Id);

        string[] Heard() => [.. shelf.Library.Find().Select(track =>
            $"{track.Id} {track.Genre} {track.Key} {track.BeatsPerMinute} {shelf.Library.ProfileOf(track)!.Vector.Sum()}")];
    }

    [Fact]
    public void A_cut_off_index_is_called_damaged()
    {
        using Shelf shelf = FixtureIndex.Load();
        File.WriteAllBytes(shelf.Db, File.ReadAllBytes(shelf.Db)[..6000]);

        Assert.Contains("damaged", Assert.Throws<SolfaException>(() => shelf.Names).Message);
    }
}
