using System.Xml.Linq;
using Solfa.Formats;

namespace Solfa.Tests;

public sealed class ScoreVerbTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_transposed_excerpt_is_written_for_a_trumpet_and_for_a_sequencer()
    {
        CliRun run = CliRun.Of(
            "score", "twinkle", "--bars", "1-2", "--transpose", "5", "--for", "B-flat",
            "-o", _folder["{name}.musicxml"], "-o", _folder["a.mid"]);

        Assert.Equal(0, run.Status);
        Assert.Equal(["1"], XDocument.Load(_folder["twinkle.musicxml"]).Values("fifths"));
        Assert.Equal("F4 F4 C5 C5 D5 D5 C5", ScoreFile.Read(_folder["twinkle.musicxml"]).Names());
        Assert.Equal("F4 F4 C5 C5 D5 D5 C5", ScoreFile.Read(_folder["a.mid"]).Names());
    }

    [Theory]
    [InlineData("-o", "a.mid")]
    [InlineData("twinkle", "-o", "a.html")]
    [InlineData("twinkle", "--for", "F")]
    public void What_cannot_be_written_is_wrong_usage(params string[] words) =>
        Assert.Equal(2, CliRun.Of(["score", .. words]).Status);

    [Fact]
    public void The_tempo_of_an_adapted_score_is_the_one_that_its_excerpt_opens_at()
    {
        Score score = ScoreShorthand.Abc("C4 | [Q:1/4=120] D4 | [Q:1/4=60] E4 |", header: "Q:1/4=60");

        Score adapted = score.Adapt(new ScoreAdaptation { FirstBar = 2, BeatsPerMinute = 80, Semitones = 2 });

        Assert.Equal([80, 40], adapted.Tempos.Select(change => change.BeatsPerMinute));
        Assert.Equal("E4 F#4", adapted.Names());
    }
}
