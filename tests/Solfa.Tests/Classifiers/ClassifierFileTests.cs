using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text.Json;

namespace Solfa.Tests;

/// <summary>
/// The fixtures were trained on <see cref="Sounds"/>, one for each version of each feature set, and are never made again:
/// if one stops giving its answer, users' models have too, and that feature set needs a new version.
/// </summary>
public class ClassifierFileTests
{
    [Theory]
    [InlineData("calls-1", "triller", 0.948)]
    [InlineData("calls-2", "triller", 0.95)]
    [InlineData("cues-1", "hollow", 0.917)]
    [InlineData("modulation-1-roots", "pads", 1.0)]
    [InlineData("music-1", "beats", 0.924)]
    [InlineData("notes-1", "hollow", 0.853)]
    [InlineData("modulation-1", "pads", 1.0)]
    public void A_model_of_each_version_still_gives_its_answer(string name, string label, double probability)
    {
        Classification answer = Load(Bytes(name)).Classify(Sounds.Make(label, 9).AsAudio(Sounds.Rate));

        Assert.Equal(label, answer.Label);
        Assert.Equal(probability, answer.Probability, 0.01);
    }

    [Theory]
    [InlineData("chords-1", "knn")]
    [InlineData("chords-1", "bayes")]
    [InlineData("chords-1", "mlp")]
    [InlineData("chords-1-roots", "knn")]
    [InlineData("chords-1-roots", "bayes")]
    [InlineData("chords-1-roots", "mlp")]
    public void A_model_of_strums_still_names_its_chords(string name, string method)
    {
        using var folder = new TempFolder();
        string[] strums = [.. Sounds.Chords.Select(chord => folder.Save($"{chord}.wav", Sounds.Make(chord, 3)))];

        CliRun run = CliRun.Of(["chords", .. strums, "--model", PathOf(name), "--method", method, "--json"]);

        Assert.Equal(Sounds.Chords, run.JsonLines.Select(LongestChord));

        static string? LongestChord(JsonElement answer) => answer.GetProperty("chords").EnumerateArray()
            .MaxBy(chord => chord.GetProperty("end").GetDouble() - chord.GetProperty("start").GetDouble())
            .GetProperty("name").GetString();
    }

    [Fact]
    public void Every_feature_set_has_its_fixture() =>
        Assert.All(Classifier.FeatureSets, features =>
            Assert.Same(features, Load(Bytes($"{features.Name}-{features.Version}")).Features));

    [Fact]
    public void A_timeline_names_each_bird_where_it_calls()
    {
        using var folder = new TempFolder();
        float[] field = Sounds.Field(12, 9, ("whistler", 1), ("riser", 4), ("riser", 4.8), ("triller", 9));
        string[] command = ["classify", folder.Save("field.wav", field), "--model", PathOf("calls-1")];

        CliRun run = CliRun.Of([.. command, "--timeline", "--json", "-o", folder["calls.csv"]]);

        Assert.Equal(
            [("whistler", 1, 1.3), ("riser", 4, 5.1), ("triller", 9, 9.3)],
            run.Json.GetProperty("timeline").EnumerateArray().Select(segment => (
                segment.GetProperty("label").GetString(),
                Math.Round(segment.GetProperty("start").GetDouble(), 1),
                Math.Round(segment.GetProperty("end").GetDouble(), 1))));
        Assert.Equal(
            ["label", "whistler", "riser", "triller"], File.ReadLines(folder["calls.csv"]).Select(line => line.Split(',')[2]));
    }

    [Fact]
    public void A_timeline_finds_where_the_music_changes()
    {
        float[] mix = [.. Sounds.Music("pads", 45, 9), .. Sounds.Music("beats", 45, 9)];

        IReadOnlyList<ClassifiedSegment> timeline = Load(Bytes("music-1")).ClassifyOverTime(mix.AsAudio(Sounds.Rate));

        Assert.Equal(["pads", "beats"], timeline.Select(segment => segment.Classification.Label));
        Assert.Equal(45, timeline[0].EndSeconds, 3.3);
        Assert.Equal(timeline[0].EndSeconds, timeline[1].StartSeconds);
    }

    [Fact]
    public void Evaluation_counts_confusions_and_draws_them()
    {
        using var folder = new TempFolder();
        string data = folder.Collection(["riser"], each: 3);
        folder.Save("data/TRILLER/wrong.wav", Sounds.Make("riser", 9));
        string[] command = ["eval", "classify", data, "--model", PathOf("calls-1")];

        JsonElement report = CliRun.Of([.. command, "--json", "-o", folder["table.csv"], "-o", folder["table.svg"]]).Json;

        Assert.Equal((75, 50), (report.GetProperty("accuracy").GetDouble(), report.GetProperty("balanced").GetDouble()));
        Assert.Equal("reference,riser,triller\nriser,3,0\ntriller,1,0\n", File.ReadAllText(folder["table.csv"]));
        Assert.Contains("balanced 50.0%", File.ReadAllText(folder["table.svg"]), StringComparison.Ordinal);
        Assert.Matches(@"triller +1 +\. +0%", CliRun.Of(command).Out);
    }

    [Theory]
    [InlineData("classifier", "calls", "3", "update Solfa")]
    [InlineData("classifier", "colors", "1", "update Solfa")]
    [InlineData("classifier", "calls", "0", "train it again")]
    [InlineData("classifier", "calls", "1", "damaged")]
    [InlineData("chord-profiles", "calls", "1", "solfa chords --model")]
    [InlineData("melody", "calls", "1", "not a classifier")]
    public void A_model_that_cannot_be_used_is_refused_with_the_reason(
        string kind, string features, string version, string reason)
    {
        var file = new ModelFile(kind);
        file.Add("features", [features, version]);
        file.Add("labels", ["a", "b"]);
        var bytes = new MemoryStream();
        file.Write(bytes);

        Assert.Contains(reason, Assert.Throws<SolfaException>(() => Load(bytes.ToArray())).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_command_names_a_model_that_is_cut_off()
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["cut.solfa"], Bytes("calls-1")[..500]);

        CliRun run = CliRun.Of("classify", "field.wav", "--model", folder["cut.solfa"]);

        Assert.Equal(1, run.Status);
        Assert.Matches(@"^solfa: .*cut\.solfa: The model file is damaged: .*\n$", run.Error);
    }

    [Theory]
    [InlineData("calls-1")]
    [InlineData("modulation-1")]
    [InlineData("cues-1")]
    public void Mutations_that_pass_the_checksum_give_an_answer_or_a_refusal(string name)
    {
        var random = new Random(1);
        byte[] original = Bytes(name);
        int refused = 0;
        for (int round = 0; round < 300; round++)
        {
            byte[] bytes = [.. original];
            bytes[random.Next(12, round % 2 == 0 ? 120 : bytes.Length)] = (byte)random.Next(256);
            BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(^4), Crc32.HashToUInt32(bytes.AsSpan(..^4)));
            try
            {
                Classifier classifier = Load(bytes);
                Assert.Equal(1, classifier.FromFeatures(new float[classifier.Features.Length]).Probabilities.Values.Sum(), 1e-4);
            }
            catch (SolfaException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1, 299);
    }

    private static string PathOf(string name) =>
        Path.Combine(AppContext.BaseDirectory, "Fixtures", "Classifiers", $"{name}.solfa");

    private static byte[] Bytes(string name) => File.ReadAllBytes(PathOf(name));

    private static Classifier Load(byte[] bytes) => Classifier.Load(new MemoryStream(bytes));
}
