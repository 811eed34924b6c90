using System.Globalization;
using System.Text.Json;

namespace Solfa.Tests;

/// <summary>The contract that every verb which reads recordings shares, tried through <c>pitch</c>.</summary>
public sealed class CommandLineTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Json_has_three_arrays_of_equal_length_and_the_path_as_given()
    {
        string path = Tone("내 노래 🎤 take.wav");

        JsonElement json = CliRun.Of("pitch", "--json", path).Json;

        Assert.Equal(path, json.GetProperty("file").GetString());
        Assert.Equal(0.25, json.GetProperty("time")[25].GetDouble());
        Assert.Equal(440, json.GetProperty("frequency")[25].GetDouble(), 0.2);
        Assert.All(["time", "frequency", "confidence"], name => Assert.Equal(50, json.GetProperty(name).GetArrayLength()));
    }

    [Fact]
    public void The_readable_answer_names_the_note() =>
        Assert.StartsWith("Note     A4 +20 cents (445.", CliRun.Of("pitch", Tone("a.wav", 445.1)).Out, StringComparison.Ordinal);

    [Fact]
    public void Guesses_are_negative_where_nothing_is_pitched()
    {
        string path = _folder.WriteWav("noise.wav", Signals.WhiteNoise(0.5));

        Assert.All(Frequencies(CliRun.Of("melody", path, "--json").Json), hertz => Assert.Equal(0, hertz));
        Assert.All(Frequencies(CliRun.Of("melody", path, "--json", "--guess").Json), hertz => Assert.True(hertz < 0));
    }

    [Theory]
    [InlineData("1")]
    [InlineData("3")]
    public void A_batch_goes_on_past_bad_files_and_keeps_its_order(string jobs)
    {
        File.WriteAllText(_folder["empty.wav"], "");
        File.WriteAllText(_folder["text.mp3"], "These are the words of the song, and not the song.");
        string[] paths = [Tone("a.wav"), _folder["missing.wav"], _folder["empty.wav"], _folder["text.mp3"], Tone("b.wav", 220)];

        CliRun run = CliRun.Of(["pitch", .. paths, "--json", "--jobs", jobs]);

        Assert.Equal(1, run.Status);
        Assert.Equal(paths, run.JsonLines.Select(line => line.GetProperty("file").GetString()));
        Assert.Equal([false, true, true, true, false], run.JsonLines.Select(line => line.TryGetProperty("error", out _)));
        Assert.Equal(220, Frequencies(run.JsonLines[4])[25], 0.2);
        Assert.Equal(3, run.Error.Count(letter => letter == '\n'));
    }

    [Fact]
    public void A_folder_is_searched_in_name_order_for_audio_only()
    {
        string[] paths = [Tone("set/a.WAV"), Tone("set/b/inner.wav"), Tone("set/c.wav")];
        File.WriteAllText(_folder["set/cover.jpg"], "");

        CliRun run = CliRun.Of("pitch", _folder["set"], "--json");

        IEnumerable<string> found = run.JsonLines.Select(line => line.GetProperty("file").GetString()!);
        Assert.Equal(paths.Select(Path.GetFullPath), found.Select(Path.GetFullPath));
    }

    [Fact]
    public void A_pattern_that_the_shell_left_alone_is_matched()
    {
        string[] paths = [Tone("take1.wav"), Tone("take2.wav")];
        Tone("other.wav");

        CliRun run = CliRun.Of("pitch", Path.Combine(_folder.Root, "take*.wav"), "--json");

        Assert.Equal(paths, run.JsonLines.Select(line => line.GetProperty("file").GetString()));
    }

    [Fact]
    public void A_dash_reads_standard_input() =>
        Assert.Equal(440, Frequencies(CliRun.WithInput(File.ReadAllBytes(Tone("a.wav")), "pitch", "-", "--json").Json)[25], 0.2);

    [Fact]
    public void A_German_locale_changes_no_byte()
    {
        string path = Tone("a.wav");
        (CliRun text, CliRun json) = (CliRun.Of("pitch", path), CliRun.Of("pitch", path, "--json"));

        // Built by hand, so that the test also runs where no locale data is installed.
        CultureInfo.CurrentCulture =
            new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };

        Assert.Equal(text, CliRun.Of("pitch", path));
        Assert.Equal(json, CliRun.Of("pitch", path, "--json"));
    }

    [Theory]
    [InlineData("pitch", "Give a FILE.")]
    [InlineData("pitch a.wav --method", "--method needs a value.")]
    [InlineData("pitch a.wav --jsno", "no option --jsno. Did you mean '--json'?")]
    [InlineData("pitch a.wav --method yin", "choose from default, strongest-peak, first-peak")]
    [InlineData("pitch a.wav --jobs 0", "--jobs must be")]
    [InlineData("pitch - -", "only once")]
    [InlineData("analyse a.wav", "no verb 'analyse'. Did you mean 'analyze'?")]
    [InlineData("-v", "no option -v.")]
    [InlineData("demo extra", "'demo' has no use for 'extra'.")]
    [InlineData("eval", "Name one of: pitch, melody")]
    public void Wrong_usage_is_explained_and_exits_with_2(string commandLine, string explanation)
    {
        CliRun run = CliRun.Of(commandLine.Split(' '));

        Assert.Equal((2, ""), (run.Status, run.Out));
        Assert.Contains(explanation, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_listed_verb_is_made_alone_when_it_is_named() =>
        Assert.All(Cli.VerbList.CreateRoot("--help").Subcommands, verb =>
            Assert.Equal(verb.Name, Assert.Single(Cli.VerbList.CreateRoot(verb.Name).Subcommands).Name));

    [Fact]
    public void Help_is_also_a_verb() => Assert.Equal(CliRun.Of("eval", "pitch", "--help"), CliRun.Of("help", "eval", "pitch"));

    [Fact]
    public void Help_lists_the_methods() =>
        Assert.Contains("default|strongest-peak|first-peak", CliRun.Of("pitch", "--help").Out, StringComparison.Ordinal);

    [Fact]
    public void A_file_name_cannot_command_the_terminal() =>
        Assert.DoesNotContain('\e', CliRun.Of("pitch", Path.Combine(_folder.Root, "\e[2Jgone.wav")).Error);

    private static double[] Frequencies(JsonElement json) =>
        [.. json.GetProperty("frequency").EnumerateArray().Select(value => value.GetDouble())];

    private string Tone(string name, double hertz = 440) => _folder.WriteWav(name, Signals.Sine(hertz, 0.5));
}
