using System.Text.Json;

namespace Solfa.Tests;

public sealed class SingingVerbTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Take => _folder["take.wav"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void What_tone_plays_sing_finds_flawless_clicks_and_all()
    {
        string[] shared = ["--score", "jasmine-flower", "--bars", "1-2", "--transpose", "-5", "--tempo", "120", "--a4", "432",
            "--count-in", "1"];
        Assert.Equal(0, CliRun.Of(["tone", "-o", Take, "--metronome", .. shared]).Status);
        JsonElement json = CliRun.Of(["sing", Take, "--json", "-o", _folder["a.svg"], "-o", _folder["a.csv"], .. shared]).Json;
        JsonElement first = json.GetProperty("notes")[0];
        Assert.Equal((100, 0), (json.GetProperty("accuracy").GetDouble(), json.GetProperty("transposition").GetDouble()));
        Assert.Equal(("C#4", "好", "right"),
            ($"{first.GetProperty("name")}", $"{first.GetProperty("lyric")}", $"{first.GetProperty("verdict")}"));
        Assert.Contains("accuracy 100", File.ReadAllText(_folder["a.svg"]), StringComparison.Ordinal);
        Assert.Equal(12, File.ReadAllLines(_folder["a.csv"]).Length);
    }

    [Fact]
    public void A_held_note_gives_its_frequency_and_signed_deviations()
    {
        CliRun.Of("tone", "435Hz", "--sound", "sine", "--seconds", "1", "-o", Take);
        JsonElement json = CliRun.Of("sing", Take, "--note", "a4", "--json").Json;
        Assert.Equal([435, -5, -20], ((string[])["frequency", "hertz", "cents"])
            .Select(name => Math.Round(json.GetProperty(name).GetDouble())));
        Assert.Contains("20 cents flat", CliRun.Of("sing", Take, "--note", "A4").Out, StringComparison.Ordinal);
    }

    [Fact]
    public void A_recording_can_be_the_score()
    {
        CliRun.Of("tone", "r E4 G4 r F#4 D4", "--seconds", "0.4", "--a4", "432", "-o", _folder["teacher.wav"]);
        CliRun.Of("tone", "r E3 G3 r F3 D3", "--seconds", "0.4", "--a4", "432", "--sound", "sine", "-o", Take);
        JsonElement notes = CliRun.Of("sing", Take, "--score", _folder["teacher.wav"], "--json").Json.GetProperty("notes");
        Assert.Equal(
            ["64 right on-time", "67 right on-time", "66 flat on-time", "62 right on-time"],
            notes.EnumerateArray().Select(note =>
                $"{note.GetProperty("written").GetDouble():0} {note.GetProperty("verdict")} {note.GetProperty("timing")}"));
    }

    [Fact]
    public void Score_lists_the_parts_and_stars_the_melody()
    {
        File.WriteAllBytes(_folder["song.kar"], SampleScores.Karaoke);
        Assert.Contains(
            "* 2  Flute   3 notes, F4 to Bb4, with words", CliRun.Of("score", _folder["song.kar"]).Out, StringComparison.Ordinal);
        Assert.Contains("amazing-grace", CliRun.Of("score").Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(2, "with --score or --note", "sing a.wav")]
    [InlineData(2, "not both", "sing a.wav --score twinkle --note A4")]
    [InlineData(2, "with its octave", "sing a.wav --note A")]
    [InlineData(2, "--free does not go with --note", "sing a.wav --note A4 --free")]
    [InlineData(2, "--a4 must be a number", "sing a.wav --note A4 --a4 NaN")]
    [InlineData(2, "choose from 1 (Melody)", "sing a.wav --score twinkle --part alto")]
    [InlineData(1, "twonkle: There is no such file or built-in tune", "sing a.wav --score twonkle")]
    [InlineData(2, "'X9' is not a note", "tone A4 X9 -o a.wav")]
    [InlineData(2, "extension", "tone A4 -o a.mp3")]
    public void Mistakes_get_one_sentence(int status, string message, string line)
    {
        CliRun run = CliRun.Of(line.Split(' '));
        Assert.Equal(status, run.Status);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }
}
