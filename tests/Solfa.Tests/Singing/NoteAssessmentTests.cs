namespace Solfa.Tests;

public sealed class NoteAssessmentTests
{
    private static readonly Pitch A4 = Pitch.Parse("A4");

    [Theory]
    [InlineData(65.9)]
    [InlineData(111.3)]
    [InlineData(261.63)]
    [InlineData(446)]
    [InlineData(1031)]
    [InlineData(2101)]
    public void A_steady_note_is_measured_within_1_hertz_and_3_cents(double hertz)
    {
        Pitch pitch = Pitch.FromHertz(hertz);
        AudioSource[] takes =
        [
            Signals.Partials(hertz, 1, Signals.Bright()).AsAudio(),
            Synthesizer.RenderChord([pitch], 1, new() { Sound = ToneSound.Sine }),
            Synthesizer.RenderChord([pitch], 1),
        ];
        Assert.All(takes.Select(take => Singing.AssessNote(take, pitch)), result =>
        {
            Assert.InRange(result.DeviationHertz!.Value, -1, 1);
            Assert.InRange(result.DeviationCents!.Value, -3, 3);
            Assert.Equal((100, null, AdviceKind.WellDone), (result.Accuracy, result.Vibrato, result.Advice[0].Kind));
        });
    }

    [Fact]
    public void Another_note_is_counted_in_semitones()
    {
        Advice advice = Assert.Single(Singing.AssessNote(Signals.Sine(330, 1).AsAudio(), A4).Advice);

        Assert.Equal((AdviceKind.LowerNote, 5), (advice.Kind, advice.Amount));
    }

    [Fact]
    public void The_deviation_comes_in_cents_hertz_and_percent()
    {
        NoteAssessment result = Assess(_ => -40);
        Assert.Equal(-40, result.DeviationCents!.Value, 0.5);
        Assert.Equal(-10.05, result.DeviationHertz!.Value, 0.1);
        Assert.Equal(-2.28, result.DeviationPercent!.Value, 0.03);
        Assert.Equal("You are 40 cents flat: aim a little higher.", Assert.Single(result.Advice).Text);
    }

    [Fact]
    public void Vibrato_is_measured_and_is_no_fault()
    {
        NoteAssessment result = Assess(seconds => 60 * double.SinPi(2 * 5.8 * seconds));
        Assert.Equal(5.8, result.Vibrato!.Value.RateHertz, 0.15);
        Assert.Equal(60, result.Vibrato.Value.ExtentCents, 5.0);
        Assert.InRange(result.DeviationCents!.Value, -3, 3);
        Assert.Equal((100, AdviceKind.WellDone), (result.Accuracy, result.Advice[0].Kind));
    }

    [Fact]
    public void A_slow_waver_is_unsteady_and_no_vibrato()
    {
        NoteAssessment result = Assess(seconds => 45 * double.CosPi(4 * seconds));
        Assert.Equal((null, AdviceKind.Unsteady), (result.Vibrato, result.Advice[0].Kind));
        Assert.Equal(45 / Math.Sqrt(2), result.WaverCents!.Value, 3.0);
    }

    [Fact]
    public void The_tuning_moves_the_target() =>
        Assert.Equal(
            0, Singing.AssessNote(Signals.Sine(415, 1).AsAudio(), A4, new() { A4Hertz = 415 }).DeviationCents!.Value, 1.0);

    [Fact]
    public void Silence_has_no_pitch()
    {
        NoteAssessment result = Singing.AssessNote(Signals.Silence(1).AsAudio(), A4);
        Assert.Equal((0, null, AdviceKind.NothingHeard), (result.Accuracy, result.SungHertz, result.Advice[0].Kind));
    }

    private static NoteAssessment Assess(Func<double, double> centsAt) => Singing.AssessNote(
        Signals.Glide(seconds => 440 * double.Exp2(centsAt(seconds) / 1200), 2, Signals.Bright(5), TestSinger.Rate)
            .AsAudio(TestSinger.Rate), A4);
}
