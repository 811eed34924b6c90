using System.Text;
using System.Text.Json;

namespace Solfa.Tests;

public sealed class TrainVerbTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Model => _folder["mine.solfa"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("calls", "riser", "triller", "whistler")]
    [InlineData("music", "beats", "pads")]
    [InlineData("notes", "bright", "hollow")]
    public void It_picks_the_features_and_learns_the_classes(string features, params string[] labels)
    {
        JsonElement report = Train(_folder.Collection(labels)).Json;

        Assert.Equal(features, report.GetProperty("features").GetString());
        Assert.Equal(100, report.GetProperty("accuracy").GetDouble());
        Assert.All(labels, label => Assert.Equal(label, Classify(Sounds.Make(label, 7)).GetProperty("label").GetString()));
    }

    [Fact]
    public void The_published_method_can_be_trained_too()
    {
        Train(_folder.Collection(Sounds.Styles, each: 4), "--features", "modulation");

        Assert.Equal("pads", Classify(Sounds.Make("pads", 7)).GetProperty("label").GetString());
    }

    [Fact]
    public void Strums_make_a_model_for_the_chords_verb()
    {
        JsonElement report = Train(_folder.Collection(Sounds.Chords)).Json;

        JsonElement heard = CliRun.Of("chords", _folder.Save("new.wav", Sounds.Make("G7", 7)), "--model", Model, "--json").Json;

        Assert.Equal(100, report.GetProperty("accuracy").GetDouble());
        Assert.Contains(
            "G:7", heard.GetProperty("chords").EnumerateArray().Select(chord => chord.GetProperty("label").GetString()));
    }

    [Fact]
    public void The_chord_classifiers_take_their_settings()
    {
        string data = _folder.Collection(Sounds.Chords, each: 3);

        Train(data, "--neighbors", "3", "--hidden", "4", "--epochs", "2");

        ModelFile model = ModelFile.Read(new MemoryStream(File.ReadAllBytes(Model)));
        Assert.Equal([3, 4], model.Numbers("profile")[^2..]);
        Assert.Equal((13 * 4) + (5 * 4) + (5 * 12), model.Numbers("mlp.weights").Length);
        Assert.Equal(2, CliRun.Of("train", data, "-o", Model, "--hidden", "0").Status);
        Assert.Equal(2, CliRun.Of("train", data, "-o", Model, "--features", "notes", "--epochs", "5").Status);
    }

    [Fact]
    public void Notes_make_references_for_the_published_timbre_cues()
    {
        Train(_folder.Collection(Sounds.Instruments), "--features", "cues");

        Assert.All(Sounds.Instruments, label => Assert.Equal(label, CliRun.Of(
            "instrument", _folder.Save("new.wav", Sounds.Make(label, 7)), "--model", Model, "--method", "overtones", "--json")
            .Json.GetProperty("label").GetString()));
    }

    [Fact]
    public void Sound_above_the_band_is_named_as_the_cause()
    {
        const int Rate = 192_000;
        foreach (int seed in Enumerable.Range(0, 4))
        {
            float[] bat = Signals.WhiteNoise(0.5, Rate, 0.003, seed);
            Training.Augment.MixInto(bat.AsSpan(Rate / 4), Signals.Sine(45_000, 0.02, Rate).Select(Taper).ToArray());
            _folder.WriteWav($"bats/{seed % 2}/{seed}.wav", bat, Rate);
        }

        CliRun run = CliRun.Of("train", _folder["bats"], "-o", Model, "--features", "calls");

        Assert.Equal(1, run.Status);
        Assert.Contains("near 45 kHz, above the 11.5 kHz", run.Error, StringComparison.Ordinal);

        static float Taper(float sample, int index) => sample * MathF.Pow(float.SinPi(index / (0.02f * Rate)), 2);
    }

    [Fact]
    public void Classes_that_sound_alike_are_said_to_be_at_chance()
    {
        foreach (int seed in Enumerable.Range(0, 12))
        {
            _folder.Save($"mixed/{(seed % 4 < 2 ? "north" : "south")}/{seed}.wav", Sounds.Make(Sounds.Birds[seed % 2], seed));
        }

        Assert.Contains("no better than guessing", Train(_folder["mixed"]).Out, StringComparison.Ordinal);
        Assert.DoesNotContain("guessing", Train(_folder.Collection(["riser", "triller"], each: 3)).Out, StringComparison.Ordinal);
    }

    [Fact]
    public void Cached_features_even_damaged_ones_and_threads_leave_the_model_unchanged()
    {
        string data = _folder.Collection(Sounds.Birds, each: 2);
        Train(data, "--no-cache", "--jobs", "1");
        byte[] fresh = File.ReadAllBytes(Model);
        Assert.False(Directory.Exists(_folder["solfa-cache"]));

        Train(data);
        string[] entries = Directory.GetFiles(_folder["solfa-cache"]);
        File.WriteAllText(entries[0], "damaged");
        File.SetLastWriteTimeUtc(entries[1], DateTime.UnixEpoch);
        Train(data, "--jobs", "3");

        Assert.Equal(6, entries.Length);
        Assert.Equal(DateTime.UnixEpoch, File.GetLastWriteTimeUtc(entries[1]));
        Assert.Equal(fresh, File.ReadAllBytes(Model));
    }

    [Theory]
    [InlineData("utf-16", "My birds\r\n\r\nLABEL;Audio\r\n", "{1};data\\{2}\\{0}.wav\r\n;\r\n")]
    [InlineData("latin1", "file,species\n", " data/{2}/{0}.wav , {1} \n")]
    [InlineData("utf-8", "audio\tlabel\n", "\"data/{2}/{0}.wav\"\t{1}\n")]
    public void A_table_as_people_save_it_gives_the_same_classes(string encoding, string header, string row)
    {
        _folder.Collection(["riser", "triller"], each: 2);
        string[] labels = ["Mésange", "Rook", "MÉSANGE", "rook"];
        IEnumerable<string> rows =
            labels.Select((label, index) => string.Format(null, row, index / 2, label, Sounds.Birds[index % 2]));
        File.WriteAllText(_folder["labels.csv"], header + string.Concat(rows), Encoding.GetEncoding(encoding));

        JsonElement report = Train(_folder["labels.csv"], "--features", "calls").Json;

        Assert.Equal(["Mésange", "Rook"], report.GetProperty("labels").EnumerateArray().Select(label => label.GetString()));
        Assert.Equal(4, report.GetProperty("recordings").GetInt32());
    }

    [Fact]
    public void Duplicates_tiny_classes_and_bad_files_are_named_and_the_rest_is_learnt()
    {
        string data = _folder.Collection(["riser", "triller"]);
        File.Copy(_folder["data/riser/0.wav"], _folder["data/riser/copy.wav"]);
        File.Copy(_folder["data/riser/1.wav"], _folder["data/triller/misfiled.wav"]);
        _folder.Save("data/triller/quieter.wav", Sounds.Make("triller", 2).Gain(-3));
        _folder.Save("data/whistler/only.wav", Sounds.Make("whistler", 0));
        _folder.Save("data/whistler/silent.wav", Signals.Silence(1));
        File.WriteAllText(_folder["data/riser/text.wav"], "not audio");

        CliRun run = CliRun.Of("train", data, "-o", Model, "--json");

        Assert.Equal(1, run.Status);
        Assert.Equal(11, run.Json.GetProperty("recordings").GetInt32());
        Assert.All(
            [
                "copy.wav: It is a duplicate of", "misfiled.wav: .* the labels differ", "quieter.wav: It sounds like a duplicate",
                "text.wav: ", "silent.wav: It has nothing to hear", "Too few recordings .*: riser, whistler",
                "Left out of cross-validation.*: whistler",
            ],
            pattern => Assert.Matches(pattern, run.Error));
        Assert.Equal("whistler", Classify(Sounds.Make("whistler", 7)).GetProperty("label").GetString());
    }

    [Fact]
    public void A_class_from_a_single_group_is_not_validated_against_itself()
    {
        _folder.Collection(["riser", "triller"], each: 2);
        File.WriteAllText(_folder["labels.csv"], """
            audio,label,group,split
            data/riser/0.wav,riser,wood,train
            data/riser/1.wav,riser,wood,train
            data/triller/0.wav,triller,marsh,train
            data/triller/1.wav,triller,heath,train
            missing.wav,triller,heath,test
            """);

        JsonElement confusion =
            Train(_folder["labels.csv"], "--split", "train", "--features", "calls").Json.GetProperty("confusion");

        Assert.Equal(["triller"], confusion.EnumerateObject().Select(row => row.Name));
    }

    [Theory]
    [InlineData(3, 1)]
    [InlineData(4, 4, "--split", "all")]
    public void Test_rows_are_kept_for_measuring_unless_all_are_asked_for(int learnt, int measured, params string[] options)
    {
        _folder.Collection(["riser", "triller"], each: 2);
        File.WriteAllText(_folder["labels.csv"], """
            audio,label,split
            data/riser/0.wav,riser,train
            data/riser/1.wav,riser,
            data/triller/0.wav,triller,validation
            data/triller/1.wav,triller,Test
            """);

        JsonElement training = Train([_folder["labels.csv"], "--features", "calls", .. options]).Json;
        JsonElement scores = CliRun.Of(["eval", "classify", _folder["labels.csv"], "--model", Model, "--json", .. options]).Json;

        Assert.Equal(learnt, training.GetProperty("recordings").GetInt32());
        Assert.Equal(measured, scores.GetProperty("count").GetInt32());
    }

    [Fact]
    public void A_damaged_table_is_refused_in_plain_words()
    {
        byte[] table = [.. "Birds\naudio;label;group;split\na\\1.wav;Rook;wood;train\n\"b/2.wav\";Wren;;test\nc.wav;Tit;;\n"u8];

        Mutations.AssertReadOrRefused(table, rounds: 40, bytes =>
        {
            File.WriteAllBytes(_folder["labels.csv"], bytes);
            CliRun run = CliRun.Of("train", _folder["labels.csv"], "-o", Model, "--features", "calls");
            Assert.Equal(1, run.Status);
            Assert.DoesNotContain("error of its own", run.Error, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void A_run_that_fails_leaves_the_old_model_alone()
    {
        File.WriteAllText(Model, "old");

        CliRun run = CliRun.Of("train", _folder.Collection(["riser"], each: 1), "-o", Model);

        Assert.Equal((1, "old"), (run.Status, File.ReadAllText(Model)));
        Assert.Contains("2 to 1000 classes", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_without_a_label_column_is_refused()
    {
        File.WriteAllText(_folder["labels.csv"], "audio,group\na.wav,x\nb.wav,y\n");

        CliRun run = CliRun.Of("train", _folder["labels.csv"], "-o", Model);

        Assert.Contains("needs a header with the columns audio and label", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_model_never_overwrites_the_labels()
    {
        File.WriteAllText(_folder["labels.csv"], "audio,label\na.wav,x\nb.wav,y\n");

        Assert.Equal(2, CliRun.Of("train", _folder["labels.csv"], "-o", _folder["labels.csv"]).Status);
    }

    private CliRun Train(params string[] words)
    {
        CliRun run = CliRun.Of(["train", .. words, "-o", Model, "--json"]);
        Assert.True(run.Status == 0, run.Error);
        return run;
    }

    private JsonElement Classify(float[] samples) =>
        CliRun.Of("classify", _folder.Save("new.wav", samples), "--model", Model, "--json").Json;
}
