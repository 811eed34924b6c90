using System.Numerics.Tensors;
using System.Text.Json;
using Solfa.Formats;

namespace Solfa.Tests;

public class GenreTests
{
    private const int Rate = 44_100;

    private static readonly float[] Demo = Pipeline.ReadAll(DemoSong.Play(), Rate)[..(14 * Rate)];

    [Theory]
    [InlineData(GenreMethod.Default)]
    [InlineData(GenreMethod.Modulation)]
    public void Scores_are_probabilities_of_the_eight_genres_whatever_the_level(GenreMethod method)
    {
        var options = new GenreOptions { Method = method };

        Classification loud = Genre.Classify(Demo.AsAudio(), options), quiet = Genre.Classify(Demo.Gain(-40).AsAudio(), options);

        Assert.Equal(
            ["blues", "classical", "country", "electronic", "hiphop", "jazz", "reggae", "rock-pop"],
            loud.Probabilities.Keys.Order());
        Assert.Equal(1, loud.Probabilities.Values.Sum(), 1e-5);
        Assert.Equal(loud.Probabilities.Values.Max(), loud.Probability);
        Assert.Equal(loud.Probability, quiet.Probabilities[loud.Label!], 0.01);
    }

    [Theory]
    [InlineData(GenreMethod.Default)]
    [InlineData(GenreMethod.Modulation)]
    public void Real_songs_of_any_two_genres_fit_their_own_names_better_than_each_others(GenreMethod method)
    {
        string folder = SharedData.Require("corpus/sample");
        ILookup<string, Classification> answers = File.ReadLines(Path.Combine(folder, "index.csv"))
            .Select(line => line.Split(',')).Where(cells => cells[0] == "genre")
            .ToLookup(cells => cells[5], cells =>
            {
                using AudioSource song = AudioFile.Open(Path.Combine(folder, cells[4]));
                return Genre.Classify(song, new GenreOptions { Method = method });
            });

        Assert.All(Genre.Labels, one => Assert.All(Genre.Labels.Except([one]), other =>
            Assert.True(Fit(one, one) + Fit(other, other) > Fit(one, other) + Fit(other, one), $"{one} and {other}")));

        double Fit(string genre, string name) => answers[genre].Average(answer => Math.Log(answer.Probabilities[name]));
    }

    [Fact]
    public void A_drum_machine_is_electronic_and_keeps_the_place_that_libraries_hold_for_it()
    {
        TrackGenre beats = Pipeline.Run(Sounds.Music("beats", 10, 1).AsAudio(Sounds.Rate), new GenreAnalyzer());

        Assert.Equal(
            ["electronic", "jazz", "blues", "reggae", "rock-pop", "country", "hiphop", "classical"],
            beats.Classification.Probabilities.Keys);
        Assert.Equal(
            [0.141f, 0.058f, 0.102f, 0.952f, 0.073f, 0.190f, 0.111f, 0.084f, -0.029f, 0.262f],
            beats.Vector![..10],
            (expected, actual) => Math.Abs(expected - actual) < 0.004);
    }

    [Fact]
    public void One_note_hum_and_noise_have_no_genre()
    {
        float[][] sounds =
        [
            Signals.Partials(220, 6, Signals.Bright()), TestNotes.Struck(440, 0.0008),
            Signals.Sine(50, 20), Signals.WhiteNoise(8),
        ];

        Assert.All(sounds, sound => Assert.Null(Genre.Classify(sound.AsAudio()).Label));
        Assert.All(sounds, sound => Assert.Empty(Genre.ClassifyOverTime(sound.AsAudio())));
    }

    [Fact]
    public void A_narrower_band_gives_the_same_genre()
    {
        Classification wide = Genre.Classify(Demo.AsAudio());

        Classification narrow = Genre.Classify(Pipeline.ReadAll(Demo.AsAudio(), 16_000).AsAudio(16_000));

        Assert.Equal(wide.Probability, narrow.Probabilities[wide.Label!], 0.01);
    }

    [Fact]
    public void A_codec_gives_the_same_genre()
    {
        using AudioSource mp3 = AudioFile.Open(new MemoryStream(FFmpegTool.Encode(Demo.AsAudio(), "song.mp3")[0]));

        Assert.Equal(Genre.Classify(Demo.AsAudio()).Label, Genre.Classify(mp3).Label);
    }

    [Fact]
    public void A_timeline_leaves_out_the_silence_between_two_songs()
    {
        float[] mix = [.. Demo, .. Signals.Silence(20), .. Demo];

        IReadOnlyList<ClassifiedSegment> timeline = Genre.ClassifyOverTime(mix.AsAudio());

        Assert.Equal(
            [0, 14, 34, 48],
            timeline.SelectMany(segment => new[] { segment.StartSeconds, segment.EndSeconds }),
            (expected, actual) => Math.Abs(expected - actual) < 0.3);
    }

    [Fact]
    public void A_track_lies_nearer_to_its_own_kind_than_to_another()
    {
        float[] pads = VectorOf("pads", 1), morePads = VectorOf("pads", 2), beats = VectorOf("beats", 1);

        Assert.Equal(GenreModel.Default.VectorLength, pads.Length);
        Assert.True(TensorPrimitives.Distance(pads, morePads) < TensorPrimitives.Distance(pads, beats));
        Assert.Matches("^genre-[0-9a-f]{16}$", GenreModel.Default.Identifier);

        static float[] VectorOf(string style, int seed) =>
            Pipeline.Run(Sounds.Music(style, 10, seed).AsAudio(Sounds.Rate), new GenreAnalyzer()).Vector!;
    }

    [Fact]
    public void The_command_answers_null_for_silence()
    {
        using var folder = new TempFolder();

        JsonElement answer =
            CliRun.Of("genre", folder.Save("quiet.wav", Signals.Silence(3, Sounds.Rate)), "--json", "--timeline").Json;

        Assert.Equal(JsonValueKind.Null, answer.GetProperty("label").ValueKind);
        Assert.Empty(answer.GetProperty("timeline").EnumerateArray());
    }

    [Fact]
    public void One_stream_can_be_used_and_drawn_alone()
    {
        using var folder = new TempFolder();
        string[] command = ["genre", folder.Save("song.wav", Sounds.Make("beats", 1)), "--json", "--method", "modulation"];

        CliRun alone = CliRun.Of([.. command, "--streams", "MDOSC", "-o", folder["song.svg"]]);

        Assert.NotEqual(CliRun.Of(command).Out, alone.Out);
        Assert.Contains("Dynamic OSC: modulation spectrogram", File.ReadAllText(folder["song.svg"]), StringComparison.Ordinal);
        Assert.DoesNotContain("MFCC", File.ReadAllText(folder["song.svg"]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--streams", "msosc")]
    [InlineData("--method", "modulation", "--streams", "3")]
    public void Streams_that_do_not_exist_are_wrong_usage(params string[] options) =>
        Assert.Equal(2, CliRun.Of(["genre", "song.wav", .. options]).Status);
}
