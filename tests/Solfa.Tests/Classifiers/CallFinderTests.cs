namespace Solfa.Tests;

public class CallFinderTests
{
    // The second call lies across the end of the finder's first block.
    private static readonly float[] Morning = Sounds.Field(14, 1, ("riser", 1), ("triller", 8.05), ("whistler", 12.5));

    [Theory]
    [InlineData(0)]
    [InlineData(-40)]
    public void Calls_are_found_over_noise_and_hum_at_any_level(double decibels)
    {
        List<Call> calls = Find(Morning.Gain(decibels));

        Assert.Equal([1, 8.05, 12.5], calls.Select(call => call.StartSeconds), Near);
        Assert.Equal([1.3, 8.35, 12.8], calls.Select(call => call.EndSeconds), Near);
    }

    [Fact]
    public void A_long_recording_of_background_alone_has_no_calls() => Assert.Empty(Find(Sounds.Field(10, 2)));

    [Fact]
    public void A_clip_trimmed_to_one_steady_call_is_that_call()
    {
        Call call = Assert.Single(Find(Signals.Sine(3000, 1, Sounds.Rate)));

        Assert.Equal([0, 1], [call.StartSeconds, call.EndSeconds], Near);
    }

    [Fact]
    public void A_short_clip_of_hiss_or_rumble_has_no_calls()
    {
        var random = new Random(1);

        Assert.All(Enumerable.Range(1, 12), quarters =>
            Assert.Empty(Find(Training.Augment.Noise(quarters * Sounds.Rate / 4, random))));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3f)]
    public void Silence_and_an_offset_have_no_calls(float offset) =>
        Assert.Empty(Find([.. Enumerable.Repeat(offset, Sounds.Rate)]));

    private static bool Near(double expected, double actual) => Math.Abs(expected - actual) < 0.04;

    private static List<Call> Find(float[] samples)
    {
        List<Call> calls = [];
        var finder = new CallFinder(calls.Add);
        finder.Write(samples);
        finder.Flush();
        return calls;
    }
}
