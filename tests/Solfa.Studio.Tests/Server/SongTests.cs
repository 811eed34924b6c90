using System.Text;
using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Studio.Tests;

public sealed class SongTests : IDisposable
{
    private static readonly byte[] Strums =
        "C G".Split(' ').SelectMany(chord => Sounds.Strummed(chord, seconds: 1.5)).ToArray().AsWav();

    private readonly RunningStudio _studio = new();

    public void Dispose() => _studio.Dispose();

    [Fact]
    public async Task A_song_comes_back_after_a_restart_with_its_sound_name_and_practice()
    {
        OpenedSong song = await OpenedSong.AddAsync(_studio, "strums.wav", Strums);
        await song.SendAsync(HttpMethod.Put, "/title?title=..%2F%E6%AD%8C");
        await song.SendAsync(
            HttpMethod.Put, "/practice", """{"transpose": 2, "speed": 60, "keptLoops": [{"start": 0, "end": 1.5}]}""");

        await _studio.InterruptAsync(() => Task.CompletedTask);
        OpenedSong again = await OpenedSong.AddAsync(_studio, "the same under another name.wav", Strums);
        JsonElement practice = (await again.SendAsync(HttpMethod.Get, "")).GetProperty("practice");

        Assert.Equal((song.Id, "../歌"), (again.Id, again.View.GetProperty("title").GetString()));
        Assert.Equal(["D", "A"], again.ChordNames.OfType<string>());
        Assert.Equal((60, 1), (practice.GetProperty("speed").GetInt32(), practice.GetProperty("keptLoops").GetArrayLength()));
        Assert.Equal(Strums, await again.GetAsync("/sound"));
        Assert.Equal(Strums.Length, (await again.GetAsync("/backing")).Length);
        Assert.Contains("centroid_hz", Encoding.UTF8.GetString(await again.GetAsync("/findings")), StringComparison.Ordinal);
        string[] exports = await Task.WhenAll(
            again.View.GetProperty("exports").EnumerateArray().Select(extension => again.ExportAsync($".{extension}")));
        Assert.InRange(exports.Count(export => export.Contains("../歌", StringComparison.Ordinal)), 5, exports.Length);
    }

    [Fact]
    public async Task A_chord_typed_above_a_capo_reaches_the_exports_and_its_repeats_and_can_be_undone_and_redone()
    {
        OpenedSong song = await OpenedSong.AddDemoAsync(_studio);
        await song.SendAsync(HttpMethod.Put, "/practice", """{"transpose": 1, "capo": 3}""");
        await song.SendAsync(HttpMethod.Post, "/corrections", $$"""
            [{"type": "section", {{song.Bars(3, 6)}}, "label": "tune"},
             {"type": "section", {{song.Bars(7, 10)}}, "label": "tune"}]
            """);

        JsonElement answer = await song.SendAsync(
            HttpMethod.Post, "/corrections?semitones=-2", $$"""[{"type": "chord", {{song.Bars(4, 4)}}, "chord": "Adim"}]""");
        await song.SendAsync(HttpMethod.Post, "/corrections/repeats");

        Assert.Equal(1, answer.GetProperty("repeats").GetInt32());
        Assert.Equal(2, song.ChordNames.Count(name => name == "Adim"));
        Assert.Contains("Adim", await song.ExportAsync(".cho"), StringComparison.Ordinal);
        Assert.Contains("C:dim", await song.ExportAsync(".lab"), StringComparison.Ordinal);

        JsonElement undone = (await song.SendAsync(HttpMethod.Delete, "/corrections?count=2")).GetProperty("undone");
        Assert.DoesNotContain("Adim", song.ChordNames);
        await song.SendAsync(HttpMethod.Post, "/corrections", undone.GetRawText());
        Assert.Equal(2, song.ChordNames.Count(name => name == "Adim"));
    }

    [Fact]
    public async Task A_chord_that_was_corrected_to_a_suspension_can_be_played_rightly()
    {
        OpenedSong song = await OpenedSong.AddDemoAsync(_studio);
        await song.SendAsync(HttpMethod.Post, "/corrections", $$"""[{"type": "chord", {{song.Bars(4, 4)}}, "chord": "Dsus4"}]""");
        float[] stereo = [.. Sounds.Strummed("Dsus4", seconds: 3).SelectMany(sample => new[] { sample, 0 })];

        // A take counts the pickup, which is printed as bar 0.
        JsonElement marks = await song.SendAsync(
            HttpMethod.Post, "/takes/chords?from=5&to=5", AudioSource.FromSamples(stereo, Signals.Rate, 2).AsWav());

        Assert.InRange(marks.GetProperty("accuracy").GetDouble(), 85, 100);
    }

    [Fact]
    public async Task A_tab_that_is_out_of_date_changes_nothing_and_is_shown_the_song_as_it_is()
    {
        OpenedSong first = await OpenedSong.AddDemoAsync(_studio), second = await OpenedSong.OpenAsync(_studio, first.Id);
        await first.SendAsync(HttpMethod.Put, "/title?title=First");

        JsonElement refused = await second.SendAsync(HttpMethod.Put, "/title?title=Second");

        Assert.True(refused.GetProperty("outdated").GetBoolean());
        Assert.Equal("First", second.View.GetProperty("title").GetString());
        Assert.False((await second.SendAsync(HttpMethod.Put, "/title?title=Second")).TryGetProperty("outdated", out _));
    }

    [Fact]
    public async Task A_bundle_brings_everything_and_a_bare_song_gets_its_sound_when_that_is_dropped()
    {
        OpenedSong song = await OpenedSong.AddAsync(_studio, "strums.wav", Strums);
        await song.SendAsync(HttpMethod.Post, "/corrections", """[{"type": "chord", "start": 0, "end": 1.5, "chord": "Am7"}]""");
        await song.SendAsync(HttpMethod.Put, "/practice", """{"transpose": 2}""");
        (await song.RequestAsync(HttpMethod.Post, "/analysis", [])).EnsureSuccessStatusCode();
        using var elsewhere = new RunningStudio();

        OpenedSong bare = await OpenedSong.AddAsync(elsewhere, "strums.SONG", await song.GetAsync("/exports/song.song"));
        OpenedSong voiced = await OpenedSong.AddAsync(elsewhere, "strums.wav", Strums);
        OpenedSong bundled = await OpenedSong.AddAsync(elsewhere, "strums.zip", await song.GetAsync("/bundle"));

        Assert.False(bare.View.GetProperty("hasSound").GetBoolean());
        Assert.Equal(bare.Id, voiced.Id);
        Assert.NotEqual(bare.Id, bundled.Id);
        foreach (OpenedSong copy in new[] { voiced, bundled })
        {
            Assert.Equal("Bm7", copy.ChordNames.First());
            Assert.Equal(Strums, await copy.GetAsync("/sound"));
        }
    }

    [Fact]
    public async Task What_a_kill_or_a_bad_file_leaves_is_never_listed_and_a_damaged_song_can_still_be_deleted()
    {
        OpenedSong song = await OpenedSong.AddDemoAsync(_studio);
        string songs = Path.Combine(_studio.Folder["data"], "songs");
        File.Copy(Path.Combine(songs, song.Id, "song.song"),
            Path.Combine(Directory.CreateDirectory($"{songs}/.unfinished-0").FullName, "song.song"));
        await File.WriteAllTextAsync(Path.Combine(songs, song.Id, "practice.json"), "{\"spe");

        Assert.True(
            (await OpenedSong.TryAddAsync(_studio, "notes.mp3", "not a song"u8.ToArray())).TryGetProperty("error", out _));
        Assert.Equal("G major", (await OpenedSong.OpenAsync(_studio, song.Id)).View.GetProperty("key").GetString());
        await File.WriteAllTextAsync(Path.Combine(songs, song.Id, "song.song"), "{");
        Assert.Equal("Demo", Assert.Single(await ListAsync()).GetProperty("title").GetString());

        (await _studio.Client.DeleteAsync($"/app/songs/{song.Id}")).EnsureSuccessStatusCode();
        Assert.Empty(await ListAsync());
        Assert.Single(Directory.GetDirectories(songs));
    }

    [Fact]
    public async Task Words_in_a_legacy_encoding_go_under_the_notes_and_a_tap_moves_a_line()
    {
        OpenedSong song = await OpenedSong.AddDemoAsync(_studio);
        const string Words = "清晨的陽光照在我們的臉上\r\n小鳥在樹上唱著快樂的歌曲\r\n我們一起走過這條長長的小路\r\n";

        await song.SendAsync(HttpMethod.Put, "/words", CodePagesEncodingProvider.Instance.GetEncoding("big5")!.GetBytes(Words));
        await song.SendAsync(HttpMethod.Put, "/words/2?seconds=23.1");

        Assert.Equal(23.1, song.View.GetProperty("words")[2].GetProperty("start").GetDouble());
        Assert.Contains("<text>晨</text>", await song.ExportAsync(".musicxml"), StringComparison.Ordinal);
        Assert.Contains("[00:23.", await song.ExportAsync(".lrc"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("song")]
    [InlineData("chords")]
    public async Task A_take_in_another_key_and_speed_is_marked_in_them_and_listed_with_its_song(string kind)
    {
        const double Slowing = 1.25;
        OpenedSong song = await OpenedSong.AddDemoAsync(_studio);
        Score bars = SongFile.Read(new MemoryStream(await song.GetAsync("/exports/song.song"))).Transpose(-2).Score.Excerpt(3, 6);
        bars = bars.WithTempo(bars.MarkedTempo!.Value / Slowing);
        float[] performance = kind == "song"
            ? Pipeline.ReadAll(Synthesizer.Render(bars, new SynthesizerOptions { Sound = ToneSound.Sine }), Signals.Rate)
            : [.. bars.Chords.SelectMany(chord =>
                Fit(Sounds.Strummed(chord.Chord!.Value.Name, 3), chord.EndSeconds - chord.StartSeconds))];
        byte[] stereo =
            AudioSource.FromSamples(performance.SelectMany(sample => new[] { sample, 0 }).ToArray(), Signals.Rate, 2).AsWav();

        JsonElement right = await song.SendAsync(HttpMethod.Post, $"/takes/{kind}?from=3&to=6&transpose=-2&speed=80", stereo);
        JsonElement wrong = await song.SendAsync(HttpMethod.Post, $"/takes/{kind}?from=3&to=6&transpose=1&speed=80", stereo);

        Assert.InRange(right.GetProperty("accuracy").GetDouble(), 85, 100);
        Assert.InRange(wrong.GetProperty("accuracy").GetDouble(), 0, 40);
        JsonElement takes = (await song.SendAsync(HttpMethod.Get, "/takes")).GetProperty("takes");
        Assert.Equal(-2, takes[takes.GetArrayLength() - 1].GetProperty("transpose").GetInt32());

        static float[] Fit(float[] samples, double seconds)
        {
            Array.Resize(ref samples, (int)(seconds * Signals.Rate));
            return samples;
        }
    }

    private async Task<JsonElement[]> ListAsync() =>
        [.. JsonElement.Parse(await _studio.Client.GetStringAsync("/app/songs")).GetProperty("songs").EnumerateArray()];
}
