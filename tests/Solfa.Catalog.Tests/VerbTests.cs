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
            genre       key           tempo   length  track
            jazz        8A  A minor     140     1:00  /music/It's late.mp3

            """,
            Find("--genre", "jazz", "--tempo", "100..").Out);
        Assert.Equal(
            """{"file":"/music/Loud 100%.mp3","duration":180,"genre":"rock-pop","genre_probability":0.8,"""
                + """
            "key":"A minor","tempo":128,"camelot":"8A","open_key":"1m","title":null,"artist":null,"album":null,"track":null,
            """ + "\"year\":null,\"tag_genre\":null,\"tag_key\":null,\"tag_tempo\":null,\"start\":null}",
            Find("loud", "--json").Out.TrimEnd());
        Assert.Equal("/music/broken.mp3: It is not audio.\n", Find("--failed").Out);
        Assert.Equal("No track matches.\n", Find("--genre", "blues").Out);
    }

    [Fact]
    public void A_name_stays_text_in_the_terminal_a_spreadsheet_and_a_playlist()
    {
        Find("--genre", "hiphop", "-o", _shelf.Beside("a.csv"), "-o", _shelf.Beside("a.m3u"));

        Assert.EndsWith("/music/=1+1\uFFFDx\uFFFD.mp3\n", Find("--genre", "hiphop").Out);
        Assert.EndsWith(",\"'=1+1\nx\e\",9,hiphop,0.7,C major,90,8B,1d,,,,,,,,\n", File.ReadAllText(_shelf.Beside("a.csv")));
        Assert.Equal(
            ["#EXTM3U", "#EXTINF:9,=1+1 x ", "file:///music/%3D1%2B1%0Ax%1B.mp3"],
            File.ReadAllLines(_shelf.Beside("a.m3u")));
    }

    [Fact]
    public void Half_and_double_stand_in_for_a_single_tempo_and_are_offered_beside_a_range()
    {
        CliRun single = Find("--tempo", "70"), range = Find("--tempo", "60-95");

        Assert.Contains("It's late", single.Out);
        Assert.Contains("half or double", single.Error);
        Assert.DoesNotContain("It's late", range.Out);
        Assert.Contains("--half-double adds 2", range.Error);
        Assert.Equal(3, Find("--tempo", "60-95", "--half-double", "--json").JsonLines.Length);
    }

    [Fact]
    public void Keys_that_mix_are_found() => Assert.Equal(
        ["8B", "8A", "8A"], Find("--mixes-with", "8B", "--json").JsonLines.Select(row => row.GetProperty("camelot").GetString()));

    [Fact]
    public void A_users_playlist_is_kept_and_our_own_is_replaced_quietly()
    {
        File.WriteAllText(_shelf.Beside("lists/jazz.m3u8"), "mine.mp3");

        CliRun first = Find("--playlists", _shelf.Beside("lists"), "--m3u8");
        CliRun second = Find("--playlists", _shelf.Beside("lists"), "--m3u8", "late");

        Assert.Contains("jazz.kept.m3u8", first.Error);
        Assert.Equal(("mine.mp3", ""), (File.ReadAllText(_shelf.Beside("lists/jazz.kept.m3u8")), second.Error));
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
