using Solfa.Formats;

namespace Solfa.Catalog.Tests;

/// <summary>Tags, cue sheets and playlists, as collectors and DJs keep them.</summary>
public sealed class CollectionTests : IDisposable
{
    private const string Sheet = """
        REM GENRE Folk
        PERFORMER "Björk"
        TITLE "Live"
        FILE "C:\Rips\ALBUM.ape" WAVE
          TRACK 01 AUDIO
            TITLE "One"
            INDEX 01 00:00:00
          TRACK 02 AUDIO
            TITLE "Two"
            INDEX 00 00:02:00
            INDEX 01 00:02:30
        """;

    private readonly Shelf _shelf = new();

    public void Dispose() => _shelf.Dispose();

    [Fact]
    public async Task A_track_is_found_by_its_tags_but_not_by_the_folders_above_the_library()
    {
        _shelf.AddTagged("track15.flac", "title=Don’t Stop", "artist=Beyoncé", "album=Four", "genre=Deep House", "date=2011");
        await _shelf.IndexAsync();

        Assert.All(["beyonce don't", "FOUR 2011", "house", "track15", "music"], words => Assert.Equal(1, Count(null, words)));
        Assert.Equal(1, Count("deep-house", null));
        Assert.Equal(0, Count(null, Path.GetFileName(Path.GetDirectoryName(_shelf.Music))));
        Assert.Contains("Beyoncé - Don’t Stop  (Four, 2011)  [Deep House]", Run("find", "--genre", "house").Out);

        long Count(string? genre, string? words) => _shelf.Library.Count(TrackFilter.Parse(genre, null, null, words));
    }

    [Fact]
    public async Task A_cue_sheet_splits_an_album_and_follows_its_edits()
    {
        _shelf.Add("album.wav", seconds: 6);
        await _shelf.IndexAsync();
        File.WriteAllText(_shelf["rip.cue"], Sheet.ReplaceLineEndings("\r\n"), System.Text.Encoding.Latin1);

        Assert.Equal(2, (await _shelf.IndexAsync()).AnalyzedCount);
        Track[] tracks = [.. _shelf.Library.Find()];
        Assert.Equal([(0, 2.4), (2.4, 3.6)], tracks.Select(track => (track.StartSeconds!.Value, track.DurationSeconds)));
        Assert.Equal(
            new AudioTags { Title = "Two", Artist = "Björk", Album = "Live", Genre = "Folk", TrackNumber = 2 }, tracks[1].Tags);
        Assert.Equal(
            Pipeline.ReadAll(AudioFile.Open(tracks[1].Path), 16_000)[38_400..], Pipeline.ReadAll(tracks[1].OpenAudio(), 16_000));

        File.WriteAllText(_shelf["rip.cue"], Sheet.Replace("Two", "Deux"));
        File.Move(_shelf["album.wav"], _shelf["Album.wave"]);
        Assert.Equal(2, (await _shelf.IndexAsync()).RecognizedCount);
        Assert.Equal(["One", "Deux"], _shelf.Library.Find().Select(track => track.DisplayName));

        File.WriteAllText(_shelf["rip.cue"], Sheet.Replace("00:02:30", "00:00:00"));
        Assert.Contains("rip.cue was not used", Assert.Single((await _shelf.IndexAsync()).Warnings));
        Assert.Null(_shelf.Library.Find().Single().StartSeconds);
    }

    [Fact]
    public async Task A_relative_playlist_starts_from_its_own_folder()
    {
        _shelf.AddEach("#1.wav", "b/c.wav");
        await _shelf.IndexAsync();

        Run("find", "--relative", "-o", _shelf["all.m3u8"], "-o", _shelf.Beside("lists/all.m3u"));

        Assert.Equal(["./#1.wav", "b/c.wav"], Entries(_shelf["all.m3u8"]));
        Assert.Equal(["../music/#1.wav", "../music/b/c.wav"], Entries(_shelf.Beside("lists/all.m3u")));

        static IEnumerable<string> Entries(string path) => File.ReadLines(path).Where(line => !line.StartsWith('#'));
    }

    [Fact]
    public async Task Tagging_has_a_dry_run_keeps_a_users_values_and_needs_no_new_listening()
    {
        string path = _shelf.AddTagged("a.mp3", "TBPM=52");
        await _shelf.IndexAsync();
        _shelf.Execute("UPDATE tracks SET key = 'G major', tempo = 103.8");
        byte[] before = File.ReadAllBytes(path);

        Assert.Contains("key G  tempo 104 (was 52)", Run("tag", "--dry-run", "--overwrite").Out);
        Assert.Equal(before, File.ReadAllBytes(path));
        Assert.Equal(0, Run("tag", "--notation", "camelot").Status);

        Assert.Equal(new AudioTags { Key = "9B", BeatsPerMinute = 52 }, TagFile.Read(path));
        Assert.Equal(TagFile.Read(path), _shelf.Library.Find().Single().Tags);
        Assert.Equal(1, (await _shelf.IndexAsync()).UnchangedCount);
    }

    private CliRun Run(params string[] words) => CliRun.Of([.. words, "--db", _shelf.Db]);
}
