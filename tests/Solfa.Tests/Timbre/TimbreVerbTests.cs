using System.Text.Json;
using System.Xml.Linq;
using Solfa.Formats;

namespace Solfa.Tests;

public sealed class TimbreVerbTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Describe_gives_descriptors_by_name_and_frames_as_csv()
    {
        CliRun run = CliRun.Of("describe", Save("pipe.wav", TestNotes.StoppedPipe()), "--json", "-o", _folder["frames.csv"]);

        JsonElement note = run.Json.GetProperty("note");
        Assert.Equal("G3", note.GetProperty("name").GetString());
        Assert.Equal(0.06, note.GetProperty("attack_seconds").GetDouble(), 0.003);
        Assert.Equal(JsonValueKind.Null, note.GetProperty("vibrato_rate_hz").ValueKind);
        string[][] rows = [.. File.ReadLines(_folder["frames.csv"]).Select(line => line.Split(','))];
        Assert.Equal((53, "centroid_hz", "mfcc_12"), (rows.Length, rows[0][3], rows[0][^1]));
        JsonElement centroid = run.Json.GetProperty("spectrum").GetProperty("centroid_hz");
        Assert.Equal(centroid.GetProperty("mean").GetDouble(), JsonElement.Parse(rows[20][3]).GetDouble(), 25.0);
    }

    [Fact]
    public void Two_files_stand_side_by_side_in_one_table_and_one_picture()
    {
        string noise = Save("noise.wav", Signals.WhiteNoise(0.5)), pipe = Save("pipe.wav", TestNotes.StoppedPipe());

        CliRun run = CliRun.Of("describe", noise, pipe, "-o", _folder["both.svg"]);

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Matches(
            @"^ +noise\.wav +pipe\.wav\nNote +not a single note +G3 \+0 cents, 196\.0 Hz\nAttack +- +\d\d ms\n", run.Out);
        Assert.Superset(
            new HashSet<string> { "Waveform of noise.wav", "Waveform of pipe.wav", "Envelope", "Mean spectrum", "Overtones" },
            XDocument.Load(_folder["both.svg"]).Descendants().Select(element => element.Value).ToHashSet());
    }

    [Fact]
    public void When_one_of_two_files_fails_the_other_is_still_described()
    {
        CliRun run = CliRun.Of(
            "describe", _folder["missing.wav"], Save("pipe.wav", TestNotes.StoppedPipe()), "-o", _folder["both.png"]);

        Assert.Equal(1, run.Status);
        Assert.Contains("G3", run.Out);
        Assert.Contains("missing.wav", run.Error);
        Assert.False(File.Exists(_folder["both.png"]));
    }

    [Fact]
    public void A_comparison_does_not_overwrite_its_inputs()
    {
        string disguised = Save("audio.png", Signals.Sine(440, 0.1));

        Assert.Equal(2, CliRun.Of("describe", disguised, Save("other.wav", Signals.Sine(440, 0.1)), "-o", disguised).Status);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(2205)]
    public void The_shortest_clips_are_answered_and_drawn(int samples)
    {
        string path = Save("short.wav", Signals.Sine(440, 0.05)[..samples]);

        CliRun[] runs = [CliRun.Of("describe", path, "-o", _folder["short.svg"]), CliRun.Of("instrument", path)];

        Assert.All(runs, run => Assert.True(run is { Status: 0, Out.Length: > 0 }, run.Error));
        Assert.DoesNotContain("NaN", runs[0].Out + File.ReadAllText(_folder["short.svg"]));
    }

    [Fact]
    public void Instrument_names_its_guess_and_says_when_it_is_unsure()
    {
        string pipe = Save("pipe.wav", TestNotes.StoppedPipe());

        Assert.Matches(@"^clarinet \d+%\n", CliRun.Of("instrument", pipe).Out);
        Assert.Matches(@"^\w+ \d+% \(unsure\)\n", CliRun.Of("instrument", pipe, "--method", "attack").Out);
        JsonElement json = CliRun.Of("instrument", pipe, "--json").Json;
        Assert.Equal("clarinet", json.GetProperty("label").GetString());
        Assert.False(json.GetProperty("unsure").GetBoolean());
        Assert.True(json.GetProperty("solo").GetBoolean());
    }

    private string Save(string name, float[] samples)
    {
        string path = _folder[name];
        using FileStream stream = File.Create(path);
        WavFile.Write(stream, samples.AsAudio(), WavEncoding.Float32);
        return path;
    }
}
