using System.Text.Json;

namespace Solfa.Catalog.Tests;

public sealed class VerbTests : IDisposable
{
    private readonly Shelf _shelf = FixtureIndex.Load();

    public void Dispose() => _shelf.Dispose();

    [Fact]
    public void Index_reports_a_bad_file_and_similar_lists_the_rest()
    {
        string database = _shelf.Beside("new.db");
        _shelf.AddEach("a.wav", "노래 🎵.wav");
        File.WriteAllText(_shelf["bad.mp3"], "not audio");

        var index = CliRun.Of("index", _shelf.Music, "--db", database, "--jobs", "1");
        var similar = CliRun.Of("similar", _shelf["a.wav"], "--db", database, "--json", "-o", _shelf.Beside("like.m3u"));

        Assert.Equal((1, "2 analysed, 1 failed.\n"), (index.Status, index.Out));
        Assert.StartsWith($"solfa: {_shelf["bad.mp3"]}: ", index.Error);
        JsonElement nearest = Assert.Single(similar.Json.GetProperty("similar").EnumerateArray());
        Assert.Equal(_shelf["노래 🎵.wav"], nearest.GetProperty("file").GetString());
        Assert.True(nearest.GetProperty("distance").GetDouble() > 0);
        Assert.Equal($"#EXTM3U\n#EXTINF:2,노래 🎵\n{_shelf["노래 🎵.wav"]}\n", File.ReadAllText(_shelf.Beside("like.m3u")));
    }

    [Fact]
    public void Find_prints_a_table_or_JSON()
    {
        Assert.Equal(
            """
            genre       key       tempo   length  file
            jazz        A minor     140     1:00  /music/It's late.mp3

            """,
            Find("--genre", "jazz", "--tempo", "100..").Out);
        Assert.Equal(
            """{"file":"/music/Loud 100%.mp3","duration":180,"genre":"rock-pop","genre_probability":0.8,"""
                + "\"key\":\"A minor\",\"tempo\":128}",
            Find("loud", "--json").Out.TrimEnd());
        Assert.Equal("/music/broken.mp3: It is not audio.\n", Find("--failed").Out);
        Assert.Equal("No track matches.\n", Find("--genre", "blues").Out);
    }

    [Fact]
    public void A_name_stays_text_in_the_terminal_a_spreadsheet_and_a_playlist()
    {
        Find("--genre", "hiphop", "-o", _shelf.Beside("a.csv"), "-o", _shelf.Beside("a.m3u"));

        Assert.EndsWith("/music/=1+1\uFFFDx\uFFFD.mp3\n", Find("--genre", "hiphop").Out);
        Assert.EndsWith(",\"'=1+1\nx\e\",9,hiphop,0.7,C major,90\n", File.ReadAllText(_shelf.Beside("a.csv")));
        Assert.Equal(
            ["#EXTM3U", "#EXTINF:9,=1+1 x ", "file:///music/%3D1%2B1%0Ax%1B.mp3"],
            File.ReadAllLines(_shelf.Beside("a.m3u")));
    }

    [Fact]
    public void Each_genre_gets_a_playlist()
    {
        Find("--playlists", _shelf.Beside("lists"), "--tempo", "95..");

        Assert.Equal(["jazz.m3u", "rock-pop.m3u"], Directory.GetFiles(_shelf.Beside("lists")).Select(Path.GetFileName).Order());
        Assert.Equal(
            ["/music/Café/봄.flac", "/music/It's late.mp3"],
            File.ReadLines(_shelf.Beside("lists/jazz.m3u")).Where(line => !line.StartsWith('#')));
    }

    [Fact]
    public void A_folder_for_playlists_that_cannot_be_made_is_named() =>
        Assert.Contains("cannot be made", Find("--playlists", Path.Combine(_shelf.Db, "lists")).Error);

    [Theory]
    [InlineData("no genre 'polka'", "--genre", "polka")]
    [InlineData("not a key", "--key", "X")]
    [InlineData("not a tempo", "--tempo", "fast")]
    [InlineData("--count", "--count", "0")]
    [InlineData("no option --gnere", "--gnere", "jazz")]
    [InlineData("extension", "-o", "song.mp3")]
    public void Wrong_usage_is_named(string cause, params string[] words)
    {
        CliRun run = Find(words);

        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void A_mistyped_path_makes_no_index()
    {
        string database = _shelf.Beside("new.db");

        Assert.Contains("no index", CliRun.Of("find", "--db", database).Error);
        Assert.Contains("does not exist", CliRun.Of("index", _shelf.Beside("absent"), "--db", database).Error);
        Assert.False(File.Exists(database));
    }

    private CliRun Find(params string[] words) => CliRun.Of(["find", "--db", _shelf.Db, .. words]);
}
