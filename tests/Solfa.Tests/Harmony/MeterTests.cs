namespace Solfa.Tests;

public class MeterTests
{
    private const string Loop = "Am F C G Am F C G";

    [Theory]
    [InlineData(5, 150)]
    [InlineData(5, 120)]
    [InlineData(7, 160)]
    public void Uneven_metres_are_heard(int beatsPerBar, double tempo)
    {
        TestBand band = new TestBand($"{Loop} Am F", tempo, beatsPerBar)
            .Strum(0, 1.5, 3, 4).Bass(0, 3).Kick(0).Snare(beatsPerBar - 2).HiHat(0);

        BeatTrack found = band.Recognize().Rhythm;

        Assert.Equal($"{beatsPerBar}/4", found.Meter.ToString());
        AssertBarLines(band, found, toleranceSeconds: 0.07);
    }

    [Theory]
    [InlineData("4/4", false, 0.5)]
    [InlineData("4/4", false, 0.25, 0.5, 0.75)]
    [InlineData("4/4", true, 2 / 3.0)]
    [InlineData("12/8", false, 1 / 3.0, 2 / 3.0)]
    [InlineData("12/8", false, 1 / 3.0, 0.5, 2 / 3.0)]
    public void The_division_of_the_beat_tells_swing_and_compound_time(string meter, bool isSwung, params double[] offbeats)
    {
        BeatTrack found = new TestBand(Loop, 96).Strum(0, 1, 2, 3).Bass(0, 2).Kick(0, 2).Snare(1, 3).HiHat([0, .. offbeats])
            .Recognize().Rhythm;

        Assert.Equal((meter, isSwung), (found.Meter.ToString(), found.IsSwung));
    }

    [Fact]
    public void Two_dotted_beats_to_a_chord_are_six_eight()
    {
        BeatTrack found = new TestBand($"{Loop} {Loop}", 72, beatsPerBar: 2).Strum(0, 1).Bass(0).Kick(0).Snare(1)
            .HiHat(0, 1 / 3.0, 2 / 3.0).Recognize().Rhythm;

        Assert.Equal("6/8", found.Meter.ToString());
        Assert.Equal(72, found.BeatsPerMinute.GetValueOrDefault(), 1.0);
    }

    [Theory]
    [InlineData(88)]
    [InlineData(92)]
    [InlineData(95)]
    [InlineData(100)]
    public void A_syncopated_snare_does_not_double_the_tempo_but_the_double_is_offered(double tempo)
    {
        BeatTrack found = new TestBand(Loop, tempo).Strum(0).Bass(0, 1.5, 2.5).Kick(0, 1, 2, 3).Snare(0.75, 1.5, 2.75, 3.5)
            .HiHat(0, 0.5).Recognize().Rhythm;

        Assert.Equal(tempo, found.BeatsPerMinute.GetValueOrDefault(), 1.0);
        Assert.Equal(2 * tempo, found.AlternativeBeatsPerMinute.GetValueOrDefault(), 2.0);
    }

    [Theory]
    [InlineData(120)]
    [InlineData(136)]
    [InlineData(152)]
    [InlineData(168)]
    [InlineData(180)]
    public void Four_even_strums_to_a_chord_are_four_beats(double tempo)
    {
        BeatTrack found = new TestBand(Loop, tempo).Strum(0, 1, 2, 3).Recognize().Rhythm;

        Assert.Equal(tempo, found.BeatsPerMinute.GetValueOrDefault(), 1.0);
    }

    [Theory]
    [InlineData(8, 0.2)]
    [InlineData(16, 0.25)]
    public void Bars_follow_rubato(int phraseBeats, double depth)
    {
        TestBand band = new TestBand(
            $"{Loop} Am", 4, beat => 0.65 * (beat + (depth * phraseBeats / Math.Tau * Math.Sin(Math.Tau * beat / phraseBeats))))
            .Bass(0).Pick(0.5, 1, 1.5, 2, 2.5, 3, 3.5);

        AssertBarLines(band, band.Recognize().Rhythm, toleranceSeconds: 0.15);
    }

    /// <summary>The first bar line may be missed, and one may follow the last bar.</summary>
    private static void AssertBarLines(TestBand band, BeatTrack found, double toleranceSeconds) => Assert.Equal(
        band.BarLines.Skip(1),
        found.Beats.Where(beat => beat is { NumberInBar: 1, Seconds: > 0.5 } && beat.Seconds < band.BarLines.Last() + 0.5)
            .Select(beat => beat.Seconds),
        (expected, actual) => Math.Abs(expected - actual) <= toleranceSeconds);
}
