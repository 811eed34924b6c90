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
    public void The_tables_do_not_change_without_a_new_version()
    {
        using Shelf stored = FixtureIndex.Load(), fresh = new();

        Assert.Equal(Definition(stored), Definition(fresh));

        static string[] Definition(Shelf shelf) => shelf.Library.Ask(database => database
            .Query("SELECT sql FROM sqlite_schema WHERE sql IS NOT NULL ORDER BY name", row => row.GetString(0)).ToArray());
    }

    [Theory]
    [InlineData("PRAGMA user_version = 2", "version 2")]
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
    public void A_cut_off_index_is_called_damaged()
    {
        using Shelf shelf = FixtureIndex.Load();
        File.WriteAllBytes(shelf.Db, File.ReadAllBytes(shelf.Db)[..6000]);

        Assert.Contains("damaged", Assert.Throws<SolfaException>(() => shelf.Names).Message);
    }
}
