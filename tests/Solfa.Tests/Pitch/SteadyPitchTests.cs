namespace Solfa.Tests;

public sealed class SteadyPitchTests
{
    [Theory]
    [InlineData(4.5, 50)]
    [InlineData(5.5, 100)]
    [InlineData(7, 70)]
    public void Vibrato_hardly_moves_the_needle(double rateHertz, double extentCents)
    {
        double?[] shown = Follow(Enumerable.Range(0, 300)
            .Select(frame => (double?)(60 + (extentCents / 100 * double.SinPi(2 * rateHertz * frame / 100)))));

        Assert.All(shown[50..], midi => Assert.Equal(60, midi!.Value, 0.03));
    }

    [Fact]
    public void A_note_shows_from_its_first_frame_through_short_gaps_and_stray_frames_until_a_long_silence()
    {
        double?[] shown =
            Follow([.. Held(60, 20), .. Held(null, 40), .. Held(60, 5), .. Held(72, 3), .. Held(60, 5), .. Held(null, 100)]);

        Assert.All(shown[..130], midi => Assert.Equal(60, midi!.Value, 1e-9));
        Assert.Null(shown[^1]);
    }

    [Theory]
    [InlineData(0, 5)]
    [InlineData(30, 1)]
    public void Another_note_takes_over_quickly(int gapFrames, int newFrames) =>
        Assert.Equal(65, Follow([.. Held(60, 60), .. Held(null, gapFrames), .. Held(65, newFrames)])[^1]!.Value, 1e-9);

    private static IEnumerable<double?> Held(double? midi, int frames) => Enumerable.Repeat(midi, frames);

    private static double?[] Follow(IEnumerable<double?> frames)
    {
        var steady = new SteadyPitch();
        return [.. frames.Select(midi =>
        {
            steady.Write(midi is { } known ? new Pitch(known) : null);
            return steady.Current?.Midi;
        })];
    }
}
