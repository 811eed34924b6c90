using Solfa.Formats;

namespace Solfa.Tests;

public sealed class ScoreAssessmentTests
{
    // It has repeated notes, semitones, leaps, a rest, long notes, and a last note of an eighth of a second.
    private static readonly Score Song = ScoreShorthand.Abc("C C G G | A F E2 | z/ F/ E/ D/ c2 | B A/ G/ D2 | E/ C/4 |");
    private static readonly SingingOptions Free = new() { IsFree = true };

    [Theory]
    [InlineData(0, 0.04)]
    [InlineData(0, 0)]
    [InlineData(0.14, 0.04)]
    [InlineData(0.5, 0.04)]
    public void A_flawless_take_scores_100_when_its_latency_is_given(double latency, double gap)
    {
        ScoreAssessment result = Assess(
            new TestSinger { DelaySeconds = latency, GapSeconds = gap }, new() { LatencySeconds = latency });
        Assert.Equal(100, result.Accuracy, 0.05);
        Assert.All(result.Notes, note => Assert.InRange(note.DeviationCents!.Value, -3, 3));
        Assert.Equal(AdviceKind.WellDone, Assert.Single(result.Advice).Kind);
    }

    [Theory]
    [InlineData(0.14)]
    [InlineData(0.5)]
    public void A_delay_that_is_not_given_is_measured(double delay)
    {
        ScoreAssessment result = Assess(new TestSinger { DelaySeconds = delay });
        Assert.All(result.Notes, note => Assert.Equal((NoteVerdict.Right, TimingVerdict.Late), (note.Verdict, note.Timing)));
        Assert.Equal(AdviceKind.Late, Assert.Single(result.Advice).Kind);
        Assert.Equal(1000 * delay, result.Advice[0].Amount, 25.0);
        Assert.InRange(result.Accuracy, 20, 97);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(16)]
    public void A_note_that_is_left_out_is_missed_even_the_short_last_one(int index)
    {
        ScoreAssessment result = Assess(new TestSinger { Cents = (note, _) => note == index ? double.NaN : 0 });
        Assert.Equal([(index, NoteVerdict.Missed)], Faults(result));
        Assert.InRange(result.Accuracy, 90, 99);
    }

    [Theory]
    [InlineData(5, 0.04, false)]
    [InlineData(5, 0, false)]
    [InlineData(1, 0, false)]
    [InlineData(7, 0, false)]
    [InlineData(5, 0, true)]
    [InlineData(0, 0.04, true)]
    public void Exactly_the_note_that_is_70_cents_flat_is_marked(int index, double gap, bool isFree)
    {
        ScoreAssessment result = Assess(
            new TestSinger { GapSeconds = gap, Cents = (note, _) => note == index ? -70 : 0 }, new() { IsFree = isFree });
        Assert.Equal([(index, NoteVerdict.Flat)], Faults(result));
        Assert.Equal(-70, result.Notes[index].DeviationCents!.Value, 2.0);
        Assert.Equal(
            (AdviceKind.NoteFlat, Song.Part.Line[index].Name), (Assert.Single(result.Advice).Kind, result.Advice[0].Note?.Name));
    }

    [Theory]
    [InlineData(50, false)]
    [InlineData(100, false)]
    [InlineData(80, true)]
    public void Vibrato_round_the_right_pitch_is_right(double cents, bool isFree)
    {
        var singer = new TestSinger { Cents = (note, seconds) => note == 16 ? 0 : cents * double.SinPi(11 * seconds) };
        ScoreAssessment result = Assess(singer, new() { IsFree = isFree });
        Assert.Empty(Faults(result));
        Assert.InRange(result.Accuracy, 99, 100);
    }

    [Fact]
    public void An_octave_down_is_right_but_one_note_in_another_octave_is_not()
    {
        ScoreAssessment result = Assess(new TestSinger { Cents = (_, _) => -1200 });
        Assert.Equal((100, -12), (Math.Round(result.Accuracy), result.TranspositionSemitones));
        Assert.Equal(
            [(10, NoteVerdict.OtherOctave)], Faults(Assess(new TestSinger { Cents = (note, _) => note == 10 ? -1200 : 0 })));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Silence_scores_0_and_says_that_nothing_was_heard(bool isFree)
    {
        foreach (float[] samples in (float[][])[[], new float[7], Signals.Silence(3, TestSinger.Rate)])
        {
            ScoreAssessment result = Singing.AssessScore(samples.AsAudio(TestSinger.Rate), Song, new() { IsFree = isFree });
            Assert.Equal((0, Song.Part.Line.Count), (result.Accuracy, result.Notes.Count));
            Assert.StartsWith("Nothing was heard", Assert.Single(result.Advice).Text, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData(false, 8)]
    [InlineData(true, 8)]
    [InlineData(true, 2)]
    public void One_long_held_note_scores_badly(bool isFree, double seconds)
    {
        float[] held = Signals.Partials(329.63, seconds, Signals.Bright(4), TestSinger.Rate);
        Score repetitive = ScoreShorthand.Abc("E E E2 | E E E2 | E G C>D | E4 | F F F>F | F E E2 |");
        Assert.All([Song, repetitive], score =>
            Assert.InRange(Singing.AssessScore(held.AsAudio(TestSinger.Rate), score, new() { IsFree = isFree }).Accuracy, 0, 33));
    }

    [Theory]
    [InlineData(-7.4, 1.35)]
    [InlineData(3, 0.7)]
    public void A_free_take_has_its_own_key_and_tempo(double semitones, double stretch)
    {
        ScoreAssessment result = Assess(
            new TestSinger { DelaySeconds = 1.3, Stretch = stretch, Cents = (_, _) => 100 * semitones }, Free);
        Assert.Equal(100, result.Accuracy, 0.5);
        Assert.Equal(semitones, result.TranspositionSemitones, 0.03);
        Assert.Equal(1 / stretch, result.TempoRatio, 0.03);
    }

    [Fact]
    public void A_free_take_may_cover_only_the_opening_but_not_of_another_tune()
    {
        Score whole = Tunes.Find("twinkle")!;
        ScoreAssessment result = Singing.AssessScore(new TestSinger().Sing(whole.Excerpt(1, 4)), whole, Free);
        Assert.Equal(100, result.Accuracy, 0.5);
        Assert.Equal(Enumerable.Range(14, 28).Select(index => (index, NoteVerdict.NotReached)), Faults(result));
        Assert.InRange(
            Singing.AssessScore(new TestSinger().Sing(whole.Excerpt(1, 4)), Tunes.Find("sakura")!, Free).Accuracy, 0, 50);
    }

    [Fact]
    public void A_free_take_is_followed_past_a_preamble_a_pause_and_a_sinking_key()
    {
        Score whole = Tunes.Find("twinkle")!.WithTempo(160);
        Score sung = ScoreShorthand.Abc("^D/ B,/ z | CCGG AAG2 FFEE DDC2 | z3 | GGFF EED2 GGFF EED2 |", header: "Q:160");
        ScoreAssessment result = Singing.AssessScore(new TestSinger { Cents = (note, _) => -4 * note }.Sing(sung), whole, Free);
        Assert.Equal(Enumerable.Range(28, 14).Select(index => (index, NoteVerdict.NotReached)), Faults(result));
        Assert.Equal(sung.Part.Line[2].StartSeconds, result.Notes[0].Sung!.Value.StartSeconds, 0.03);
        Assert.Equal([AdviceKind.Incomplete, AdviceKind.KeySinks], result.Advice.Take(2).Select(advice => advice.Kind));
    }

    [Fact]
    public void Advice_follows_from_the_figures()
    {
        AssertAdvice(AdviceKind.Sharp, 35, (_, _) => 35);
        AssertAdvice(AdviceKind.OtherKey, 2, (_, _) => -200);
        AssertAdvice(AdviceKind.DriftsFlat, 50, (note, seconds) => Song.Part.Line[note].DurationBeats >= 2 ? -55 * seconds : 0);
        AssertAdvice(AdviceKind.HighNotesFlat, 40, (note, _) => Song.Part.Line[note].Pitch.Midi >= 69 ? -40 : 0);

        static void AssertAdvice(AdviceKind kind, double amount, Func<int, double, double> cents)
        {
            Advice advice = Assess(new TestSinger { Cents = cents }).Advice[0];
            Assert.Equal(kind, advice.Kind);
            Assert.Equal(amount, advice.Amount, amount / 10);
        }
    }

    private static ScoreAssessment Assess(TestSinger singer, SingingOptions? options = null) =>
        Singing.AssessScore(singer.Sing(Song), Song, options);

    private static (int, NoteVerdict)[] Faults(ScoreAssessment result) =>
        [.. result.Notes.Select((note, index) => (index, note.Verdict)).Where(note => note.Verdict != NoteVerdict.Right)];
}
