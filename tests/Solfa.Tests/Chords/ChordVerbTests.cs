using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Tests;

public sealed class ChordVerbTests : IDisposable
{
    private static readonly float[] Audio = Strums.Of("F Bb C7 F");

    private readonly TempFolder _folder = new();
    private readonly string _song;

    public ChordVerbTests() => _song = Audio.Save(_folder["내 노래 🎸/my song.wav"]);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Json_has_the_chords_key_and_tuning()
    {
        JsonElement json = CliRun.Of("chords", _song, "--json").Json;

        JsonElement second = json.GetProperty("chords")[1];
        Assert.Equal((_song, "F major"), (Text(json, "file"), Text(json, "key")));
        Assert.Equal(("Bb:maj", "Bb"), (Text(second, "label"), Text(second, "name")));
        Assert.Equal("""["Bb","D","F"]""", Text(second, "notes"));
        Assert.Equal(1.5, second.GetProperty("start").GetDouble(), 0.05);
        Assert.Equal(440, json.GetProperty("tuning").GetDouble(), 0.7);
    }

    [Fact]
    public void Transposing_changes_the_sound_and_a_capo_only_the_shapes()
    {
        JsonElement json = CliRun.Of("chords", _song, "--json", "--transpose", "-1", "--capo", "2").Json;

        Assert.Equal("E major", Text(json, "key"));
        Assert.Equal(["E D", "A G", "B7 A7", "E D"], json.GetProperty("chords").EnumerateArray()
            .Select(chord => $"{Text(chord, "name")} {Text(chord, "shape")}"));
    }

    [Fact]
    public void A_German_locale_changes_no_byte()
    {
        string[] extensions = ["lab", "csv", "txt", "mid", "cho", "svg"];
        var german = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (german.NumberFormat.NumberDecimalSeparator, german.NumberFormat.NumberGroupSeparator) = (",", ".");

        string[] Outputs(CultureInfo culture)
        {
            CultureInfo.CurrentCulture = culture;
            CliRun run =
                CliRun.Of(["chords", _song, .. extensions.SelectMany(extension => new[] { "-o", _folder[$"out.{extension}"] })]);
            return [run.Out, Listen("-").Out, .. extensions.Select(extension => File.ReadAllText(_folder[$"out.{extension}"]))];
        }

        Assert.Equal(Outputs(german), Outputs(CultureInfo.InvariantCulture));
    }

    [Fact]
    public void A_bad_file_gets_a_sentence_and_the_batch_goes_on()
    {
        File.WriteAllText(_folder["text.wav"], "This is no audio at all.");
        File.WriteAllBytes(_folder["cut.wav"], File.ReadAllBytes(_song)[..(2 * 2 * Strums.Rate)]);

        CliRun run = CliRun.Of(
            "chords", _folder["missing.wav"], _folder["text.wav"], _folder["cut.wav"], "--json", "-o", _folder["{name}.lab"]);

        Assert.Equal(1, run.Status);
        Assert.Equal([true, true, false], run.JsonLines.Select(line => line.TryGetProperty("error", out _)));
        Assert.Equal("F", Text(run.JsonLines[2].GetProperty("chords")[0], "name"));
        Assert.Contains("cut off", Text(run.JsonLines[2], "warnings"));
        Assert.Equal([_folder["cut.lab"]], Directory.GetFiles(_folder.Root, "*.lab"));
    }

    [Theory]
    [InlineData("--capo 13", "--capo must be")]
    [InlineData("--transpose 99", "--transpose must be")]
    [InlineData("--key H", "--key cannot be 'H'")]
    [InlineData("--no-hps", "need --method")]
    [InlineData("--method knn --vocabulary extended", "only the standard chords")]
    [InlineData("--method knn --gate 5", "--gate must be")]
    public void Options_that_make_no_sense_are_wrong_usage(string options, string sentence)
    {
        CliRun run = CliRun.Of(["chords", _song, .. options.Split(' ')]);

        Assert.Equal(2, run.Status);
        Assert.Contains(sentence, run.Error);
    }

    [Fact]
    public void Listen_prints_a_line_for_each_change()
    {
        CliRun run = Listen("-", "--key", "F");

        Assert.Equal(0, run.Status);
        Assert.Matches(@"(?s)0\.\d s  F +F A C.*1\.\d s  Bb +Bb D F.*3\.\d s  C7 +C E G Bb", run.Out);
    }

    [Fact]
    public void Listen_reads_a_WAV_stream_by_its_header_and_tells_the_pitch()
    {
        byte[] wav = File.ReadAllBytes(Signals.Partials(110, 1, Signals.Bright(), Strums.Rate).Save(_folder["note.wav"]));

        JsonElement[] updates = CliRun.WithInput(wav, "listen", "-", "--json").JsonLines;

        Assert.Equal(10, updates.Length);
        Assert.Equal(("1", "True", "N", "A2"),
            (Text(updates[^1], "time"), Text(updates[^1], "playing"), Text(updates[^1], "label"), Text(updates[^1], "note")));
    }

    [Fact]
    public void Listen_without_a_microphone_names_the_other_way()
    {
        using (var microphone = Microphone.Open())
        {
            Assert.SkipWhen(microphone is not null, "This machine has a microphone.");
        }

        CliRun run = CliRun.Of("listen");

        Assert.Equal(1, run.Status);
        Assert.Matches("^solfa: No microphone .* standard input .* solfa listen -\n$", run.Error);
    }

    [Fact]
    public void Eval_scores_a_recording_against_the_labels_beside_it_and_charts_them()
    {
        File.WriteAllText(Path.ChangeExtension(_song, "lab"), "0 1.5 F\n1.5 3 A#:maj\n3 4.5 C:maj\n4.5 6 D:min\n");

        CliRun run =
            CliRun.Of("eval", "chords", _folder.Root, "--json", "-o", _folder["chart.svg"], "--confusion", _folder["table.csv"]);

        Assert.Equal(75, run.Json.GetProperty("majmin").GetDouble(), 2.0);
        Assert.Equal(50, run.Json.GetProperty("tetrads").GetDouble(), 2.0);
        Assert.Equal(0, run.Json.GetProperty("types").GetProperty("right").GetProperty("min").GetDouble());
        Assert.Contains("recognised", File.ReadAllText(_folder["chart.svg"]));
        Assert.Contains("reference,Bb,C,Dm,F", File.ReadAllText(_folder["table.csv"]));
    }

    [Fact]
    public void Eval_scores_folders_of_strums()
    {
        Strums.Of("Am").Save(_folder["strums/Am/1.wav"]);
        Strums.Of("G").Save(_folder["strums/G7/wrong.wav"]);

        CliRun run = CliRun.Of("eval", "chords", _folder["strums"]);

        Assert.StartsWith("2 files: accuracy 50.0%, balanced 50.0%\nBest chord Am 100.0%, worst G7 0.0%\n", run.Out);
        Assert.Contains("By type, in strums", run.Out);
    }

    private static string Text(JsonElement json, string name) => json.GetProperty(name).ToString();

    private static CliRun Listen(params string[] words) => CliRun.WithInput(
        [.. MemoryMarshal.AsBytes(Audio.AsSpan())], ["listen", "--rate", "16000", "--format", "f32le", .. words]);
}
