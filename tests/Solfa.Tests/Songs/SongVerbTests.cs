using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Tests;

public sealed class SongVerbTests : IDisposable
{
    private static readonly Lazy<byte[]> Demo = new(() =>
    {
        using var file = new MemoryStream();
        using AudioSource demo = DemoSong.Play();
        WavFile.Write(file, new Passage(0, 12).Isolate(demo));
        return file.ToArray();
    });

    private readonly TempFolder _folder = new();

    public SongVerbTests() => SongFile.Write(_folder["plain.song"], TestSongs.Plain);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_saved_song_gives_the_recordings_answers_and_finds_it_after_both_have_moved()
    {
        Directory.CreateDirectory(_folder["a/songs"]);
        File.WriteAllBytes(_folder["a/demo.wav"], Demo.Value);
        var heard =
            CliRun.Of("analyze", _folder["a/demo.wav"], "--json", "-o", _folder["a/songs/my.song"], "-o", _folder["1.musicxml"]);
        Directory.Move(_folder["a"], _folder["b"]);

        var saved =
            CliRun.Of("analyze", _folder["b/songs/my.song"], "--json", "-o", _folder["2.musicxml"], "-o", _folder["2.html"]);
        File.WriteAllText(_folder["b/demo.wav"], "another");
        var alone = CliRun.Of("analyze", _folder["b/songs/my.song"], "-o", _folder["3.html"]);

        Assert.Equal(Fields(heard), Fields(saved));
        Assert.Contains("\"path\": \"../demo.wav\"", File.ReadAllText(_folder["b/songs/my.song"]));
        Assert.Equal(File.ReadAllText(_folder["1.musicxml"]), File.ReadAllText(_folder["2.musicxml"]));
        Assert.Contains("<audio", File.ReadAllText(_folder["2.html"]));
        Assert.DoesNotContain("<audio", File.ReadAllText(_folder["3.html"]));
        Assert.Equal(0, alone.Status);
        Assert.Contains("the report has no sound", alone.Error);
    }

    [Theory]
    [InlineData("key", "F major (Camelot 7B)")]
    [InlineData("key --key Dm", "D minor (Camelot 7A)")]
    [InlineData("beats --tempo 60", "60 bpm in 4/4")]
    [InlineData("beats --meter 3/4", "24 beats in 8 bars")]
    [InlineData("notes --transpose -2", "Eb4 G4 Bb4")]
    [InlineData("chords --capo 3 --start 0:05 --end 9", "0:05  | G . . . | A . . . |")]
    [InlineData("analyze --capo 3", "fret 3 (shapes of D major)")]
    [InlineData("score", "Plain")]
    public void Verbs_take_a_saved_song(string command, string expected)
    {
        var run = CliRun.Of([.. command.Split(' '), _folder["plain.song"]]);

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Contains(expected, run.Out);
    }

    [Fact]
    public void A_passage_of_a_recording_keeps_its_times_and_a_given_tuning_stands()
    {
        JsonElement song =
            CliRun.WithInput(Demo.Value, "analyze", "-", "--start", "5", "--end", "10", "--a4", "442", "--json").Json;

        Assert.Equal(442, song.GetProperty("tuning").GetDouble());
        Assert.Equal(5, song.GetProperty("chords")[0].GetProperty("start").GetDouble());
        Assert.NotEqual(0, song.GetProperty("notes").GetArrayLength());
        Assert.All(
            song.GetProperty("notes").EnumerateArray(), note => Assert.InRange(note.GetProperty("start").GetDouble(), 5, 10));
    }

    [Theory]
    [InlineData("--start 9 --end 3", 2, "--end must be later")]
    [InlineData("--start 1:75", 2, "a time such as")]
    [InlineData("--start 99", 1, "the recording ends at 14 s")]
    [InlineData("--meter 4/5", 2, "--meter must be")]
    [InlineData("--for Bb", 2, "needs sheet music")]
    public void Options_that_cannot_work_are_refused(string options, int status, string words)
    {
        var run = CliRun.Of(["notes", _folder["plain.song"], .. options.Split(' ')]);

        Assert.Equal(status, run.Status);
        Assert.Contains(words, run.Error);
    }

    [Fact]
    public void A_jig_is_written_in_six_eight()
    {
        Note[] notes = [.. Enumerable.Range(0, 24)
            .Select(step => new Note(0.2 * step, (0.2 * step) + 0.18, new Pitch(62 + (step % 3 * 2))))];

        Transcription jig = TestTunes.Heard(notes).Transcribe(new NoteOptions { Meter = Meter.Parse("6/8") });

        Assert.Equal(100, jig.BeatsPerMinute!.Value, 1.0);
        Assert.Equal(["6/8", "6/8", "6/8", "6/8"], Song.From(jig).Score.Bars.Select(bar => bar.Meter.ToString()));
    }

    private static string[] Fields(CliRun run) =>
        [.. run.Json.EnumerateObject().Where(field => field.Name != "file").Select(field => field.ToString())];
}
