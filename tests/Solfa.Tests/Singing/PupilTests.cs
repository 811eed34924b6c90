using Solfa.Formats;

namespace Solfa.Tests;

/// <summary>What pupils really do, and what they should be told.</summary>
public sealed class PupilTests
{
    private const string Line1 = "EEFG|GFED|CCDE|EDDD|", Line2 = "EEFG|GFED|CCDE|DCCC|", Line3 = "DDEC|DFEC|DFED|CDG,G,|";

    private static readonly Score Ode = Abc(Line1 + Line2 + Line3 + Line2);
    private static readonly SingingOptions Free = new() { IsFree = true };

    [Theory]
    [InlineData("EEFG|GFED|CCDE|ED z2|", "You stopped in bar 4 and started again from bar 1: the last attempt is marked.")]
    [InlineData("EEFG|GF^GA z2|", "You stopped in bar 2 and started again from bar 1: the last attempt is marked.")]
    public void A_pupil_who_starts_again_is_marked_on_the_last_attempt(string falseStart, string remark)
    {
        ScoreAssessment result = Assess(falseStart + Line1 + Line2 + Line3 + Line2, Ode, Free);

        Assert.All(result.Notes, note => Assert.False(note.HasFault));
        Assert.Equal((remark, 1), (Assert.Single(result.Advice).Text, result.Covered));
    }

    [Theory]
    [InlineData("z|")]
    [InlineData("")]
    public void A_line_that_is_skipped_is_named_with_or_without_a_breath(string breath)
    {
        ScoreAssessment result = Assess(Line1 + breath + Line3 + Line2, Ode, Free);

        Assert.Equal(48, result.Notes.Count(note => note.Verdict == NoteVerdict.Right));
        Assert.Equal(["You skipped bars 5 to 8.", "You sang 12 of 16 bars."], result.Advice.Select(advice => advice.Text));
        Assert.Equal(0.75, result.Covered);
    }

    [Theory]
    [InlineData(true, 100)]
    [InlineData(false, 25)]
    public void An_opening_is_not_taken_for_the_whole(bool isFree, double accuracy)
    {
        ScoreAssessment result = Assess(Line1, Ode, new() { IsFree = isFree });

        Assert.Equal(("You sang 4 of 16 bars.", 0.25), (result.Advice[0].Text, result.Covered));
        Assert.Equal(accuracy, result.Accuracy, 1.0);
        Assert.DoesNotContain(result.Advice, advice => advice.Kind == AdviceKind.WellDone);
    }

    [Theory]
    [InlineData("C E3|G E3|F D3|E C3|", false, AdviceKind.HeldThroughRests)]
    [InlineData("C E3|G E3|F D3|E C3|", true, AdviceKind.HeldThroughRests)]
    [InlineData("C E A B|G E c A|F D G A|E C z2|", false, AdviceKind.SungInRests)]
    [InlineData("C E A B|G E c A|F D G A|E C z2|", true, AdviceKind.SungInRests)]
    public void Singing_in_rests_is_named_and_spoils_no_note(string sung, bool isFree, AdviceKind kind)
    {
        ScoreAssessment result = Assess(sung, Abc("C E z2|G E z2|F D z2|E C z2|"), new() { IsFree = isFree });

        Assert.All(result.Notes, note => Assert.Equal(NoteVerdict.Right, note.Verdict));
        Assert.Equal((kind, 3), (Assert.Single(result.Advice).Kind, result.Advice[0].Amount));
    }

    [Theory]
    [InlineData("(3:2:2CD/ (3:2:2EF/ (3:2:2GE/ C|", AdviceKind.WellDone)]
    [InlineData("C/D/ E/F/ G/E/ C|", AdviceKind.NotSwung)]
    public void A_score_that_is_marked_to_swing_is_due_so(string sung, AdviceKind kind)
    {
        Score even = Abc("C/D/ E/F/ G/E/ C|").WithTempo(80);
        var swung = new Score(even.Content with { Bars = [.. even.Bars.Select(bar => bar with { IsSwung = true })] });

        Assert.Equal(kind, Assert.Single(Singing.AssessScore(new TestSinger().Sing(Abc(sung).WithTempo(80)), swung).Advice).Kind);
        Assert.Equal(100, Singing.AssessScore(Synthesizer.Render(swung), swung).Accuracy, 2.0);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Patterns_are_named(bool isFree)
    {
        var options = new SingingOptions { IsFree = isFree };

        Advice dots = Assert.Single(Assess("C/D/ E F/G/ A|G/F/ E D2|", Abc("C/>D/ E F/>G/ A|G/>F/ E D2|"), options).Advice);
        Advice sharps = Assert.Single(Assess(Line2.Replace("C", "^C", StringComparison.Ordinal), Abc(Line2), options).Advice);

        Assert.Equal((AdviceKind.EvenDots, 3), (dots.Kind, dots.Amount));
        Assert.StartsWith("You keep singing C as C#, starting with the C4 in bar 3", sharps.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Talk_before_a_take_is_ignored(bool isFree)
    {
        Score tune = Abc(Line1 + Line2);
        Score syllables = Abc(string.Concat(Enumerable.Repeat("G,/A,/F,/ z/ B,/G,/E, z/ A,/F,/ z/ ", 2)) + "z|");
        var talker = new TestSinger { Cents = (note, seconds) => (note % 3 == 0 ? 1500 : -1100) * seconds };
        float[] take =
            [.. Samples(talker.Sing(syllables)), .. new float[TestSinger.Rate], .. Samples(new TestSinger().Sing(tune))];

        ScoreAssessment result = Singing.AssessScore(take.AsAudio(TestSinger.Rate), tune, new() { IsFree = isFree });

        Assert.Equal(100, result.Accuracy, 1.0);
        Assert.Equal(AdviceKind.WellDone, result.Advice[0].Kind);
    }

    [Fact]
    public void Jumps_do_not_make_another_tune_fit()
    {
        string[] others = ["sakura", "amazing-grace", "jasmine-flower"];

        Assert.All(others, name => Assert.InRange(Assess(Line1 + "z|" + Line3, Tunes.Find(name)!, Free).Accuracy, 0, 50));
    }

    [Fact]
    public void Doubtful_notes_of_a_guessed_score_do_not_count_and_it_says_so()
    {
        Score wrong = Abc("C D ^A F|G2 E2|");
        ScoreContent unsure = wrong.Content.WithNotes(note => [note with { Confidence = note.Name == "A#4" ? 0.2 : 0.9 }]);
        var guessed = new Score(unsure with { IsGuessed = true });

        ScoreAssessment result = Assess("C D E F|G2 E2|", guessed);

        Assert.Equal((100, NoteVerdict.Doubtful), (Math.Round(result.Accuracy), result.Notes[2].Verdict));
        Assert.Equal((AdviceKind.GuessedScore, 1), (result.Advice[^1].Kind, result.Advice[^1].Amount));
    }

    [Fact]
    public void A_class_gets_a_row_each_and_the_bars_that_most_got_wrong()
    {
        using var folder = new TempFolder();
        string takes = Directory.CreateDirectory(folder["takes"]).FullName, score = folder["s.abc"];
        File.WriteAllText(score, "X:1\nT:<Ode>\nL:1/4\nQ:1/4=132\nK:C\n" + Line1);
        Save("=Ann", Line1);
        Save("Bo", "EEFG|G^FED|CCDE|EDDD|");
        Save("Cy", "EEFG|G^FED|CCDE|_EDDD|");
        File.WriteAllText(Path.Combine(takes, "Di.wav"), "not sound");

        CliRun run = CliRun.Of("sing", takes, "--score", score, "-o", folder["c.csv"], "-o", folder["c.html"]);

        Assert.Contains("Bar 2: 2 of 3 went wrong (2 out of tune).\nBar 4: 1 of 3", run.Out, StringComparison.Ordinal);
        Assert.Equal(
            ["pupil", "'=Ann", "Bo", "Cy", "Di"], File.ReadLines(folder["c.csv"]).Select(row => row.Split(',')[1]));
        Assert.Contains("<h1>&lt;Ode&gt;</h1>", File.ReadAllText(folder["c.html"]), StringComparison.Ordinal);

        void Save(string pupil, string sung)
        {
            using FileStream file = File.Create(Path.Combine(takes, $"{pupil}.wav"));
            WavFile.Write(file, new TestSinger().Sing(Abc(sung)));
        }
    }

    private static Score Abc(string notes) => ScoreShorthand.Abc(notes, header: "Q:1/4=132");

    private static float[] Samples(AudioSource audio) => Pipeline.ReadAll(audio, TestSinger.Rate);

    private static ScoreAssessment Assess(string sung, Score score, SingingOptions? options = null) =>
        Singing.AssessScore(new TestSinger().Sing(Abc(sung)), score, options);
}
