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
