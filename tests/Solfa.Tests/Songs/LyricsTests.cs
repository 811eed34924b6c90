using System.Text;
using Solfa.Formats;

namespace Solfa.Tests;

public class LyricsTests
{
    private const string Words = "Morning comes over us\nShine on me\nMorning comes after all";
    private const string Fitted = "|Mor- ning comes o- ver us |Shine on me |Mor- ning comes af- ter all";

    private const string Chinese = "[ti:小星星]\n[00:00.00]作词：某人\n[00:01.00]早晨的阳光啊\n[00:05.00]照着我\n[00:09.00]我们一起唱歌\n";

    static LyricsTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    [Theory]
    [InlineData("love loved lonely wanted roses table", "love loved lone- ly wan- ted ro- ses ta- ble")]
    [InlineData(
        "Something you're going (beyond), sing-ing — brother", "Some- thing you're go- ing (be- yond), sing- ing bro- ther")]
    [InlineData("你好，世界 hello 사랑 きょう", "你 好， 世 界 hel- lo 사 랑 きょ う")]
    [InlineData("corazón калинка", "co- ra- zón ка- лин- ка")]
    public void Words_are_divided_by_their_spelling(string words, string expected) =>
        Assert.Equal(expected, string.Join(' ', Syllabifier.Split(words)));

    [Theory]
    [InlineData(Words)]
    [InlineData(
        "My Song\r\n\r\n[Verse 1]\r\nMorning comes over us\r\nShine on me\r\n\r\nChorus:\r\n  Morning comes after all  \r\n")]
    [InlineData(
        "[ar:Nobody]\n[offset:+500]\n[00:09.5]Morning comes after all\n[00:01.50]Morning comes over us\n[0:05:50] Shine on me")]
    [InlineData(
        "[00:01.00]Morning comes over us\n[00:05.00]<00:05.00>Shine <00:06.00>on <00:07.00>me\n[00:09]Morning comes after all")]
    public void Lines_go_to_phrases_and_syllables_to_notes(string text) => Assert.Equal(Fitted, Sung(Sing(text)));

    [Theory]
    [InlineData("[Intro]\nOh yeah\n\n[Verse]\nOne\nTwo")]
    [InlineData("\n\nMy Song\n\n[Intro]\nOh yeah\nOne\nTwo")]
    [InlineData("#BPM:300\n: 0 4 5 Oh\n  F 4 4 5  yeah\n- 10\nr 12 4 5 One\n- 20\n: 22 4 5 Two\nE")]
    public void Every_sung_word_is_kept(string text) =>
        Assert.Equal(["Oh yeah", "One", "Two"], LyricsFile.Parse(text).Lines.Select(line => line.Text));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("gb18030")]
    public void Chinese_is_read_in_its_usual_encodings(string encoding)
    {
        Lyrics lyrics = LyricsFile.Read(new MemoryStream(Encoding.GetEncoding(encoding).GetBytes(Chinese)));

        Assert.Equal("|早 晨 的 阳 光 啊 |照 着 我 |我 们 一 起 唱 歌", Sung(TestSongs.Plain.WithLyrics(lyrics)));
    }

    [Fact]
    public void No_syllable_is_lost_where_notes_are_few_and_none_invented_where_they_are_many()
    {
        Song song = Sing("[00:01]Oh sun\n[00:05]shining down upon me\n[00:09]Morning comes after all");

        Assert.Equal(2, song.Analysis.Notes.Notes.Take(6).Count(note => note.Lyric is not null));
        Assert.Equal(
            "shining down upon me", Syllabifier.Join(song.Analysis.Notes.Notes.Skip(6).Take(3).Select(note => note.Lyric!)));
    }

    [Fact]
    public void A_tapped_line_starts_there_and_the_others_make_room()
    {
        Lyrics tapped =
            LyricsFile.Parse("[00:01]one two three\n[00:02]four five six\n[00:03]seven now\n[00:09]eight").WithLineStart(1, 3.1);

        Assert.Equal([1, 3.1, 5, 9], TestSongs.Plain.WithLyrics(tapped).Analysis.Lyrics.Select(line => line.StartSeconds));
    }

    [Theory]
    [InlineData(".lrc")]
    [InlineData(".ultrastar.txt")]
    public void An_export_gives_the_same_words_back(string extension) =>
        Assert.Equal(Fitted, Sung(Sing(Sing(Words).Export(extension))));

    [Fact]
    public void The_command_line_puts_words_in_the_notes_and_the_sheet()
    {
        using var folder = new TempFolder();
        SongFile.Write(folder["a.song"], TestSongs.Plain);
        File.WriteAllText(folder["words.txt"], Words.Replace("me", "me<", StringComparison.Ordinal));

        var run = CliRun.Of("analyze", folder["a.song"], "--lyrics", folder["words.txt"], "--json", "-o", folder["a.musicxml"]);

        Assert.Equal("Mor-", run.Json.GetProperty("notes")[0].GetProperty("lyric").GetString());
        Assert.Contains("<text>me&lt;</text>", File.ReadAllText(folder["a.musicxml"]));
    }

    [Fact]
    public void A_broken_UltraStar_note_is_damage() =>
        Assert.Equal(FailureCause.Damaged, Assert.Throws<SolfaException>(() => LyricsFile.Parse("#BPM:300\n: 0 8 la")).Cause);

    [Fact]
    public void Lyrics_past_the_limits_are_refused() => Assert.All(
        [string.Concat(Enumerable.Repeat("la\n", 1001)), new string('a', 501), new string('\n', 2 << 20)],
        text => Assert.Equal(FailureCause.OverLimit, Assert.Throws<SolfaException>(() => LyricsFile.Parse(text)).Cause));

    [Theory]
    [InlineData(Words)]
    [InlineData("[offset:-20]\n[00:01.00][00:09.00]<00:01.00>Morn<00:01.5>ing <00:02.00>comes\n[00:05.00]照着我\n[00:08.00]")]
    [InlineData("#BPM:300\n#GAP:1000\n: 0 8 5 Mor\nF 10 8 9 ning\n- 30\n* 40 8 7  shine\nE")]
    public void Damaged_lyrics_are_fitted_or_refused(string text) => Mutations.AssertReadOrRefused(
        Encoding.UTF8.GetBytes(text), rounds: 300,
        bytes => TestSongs.Plain.WithLyrics(LyricsFile.Read(new MemoryStream(bytes))).Export(".lrc"));

    private static Song Sing(string text) => TestSongs.Plain.WithLyrics(LyricsFile.Parse(text));

    private static string Sung(Song song) =>
        string.Join(' ', song.Score.Part.Notes.Select(note => (note.StartsLine ? "|" : "") + (note.Lyric ?? "_")));
}
