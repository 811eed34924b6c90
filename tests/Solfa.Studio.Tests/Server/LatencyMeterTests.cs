namespace Solfa.Studio.Tests;

public sealed class LatencyMeterTests
{
    [Theory]
    [InlineData(0.012)]
    [InlineData(0.14)]
    [InlineData(0.48)]
    [InlineData(0.7)]
    [InlineData(0.76)]
    [InlineData(0.95)]
    public void Faint_clicks_in_a_noisy_room_give_their_delay(double seconds)
    {
        float[] late = [.. Signals.Silence(seconds), .. Pipeline.ReadAll(LatencyMeter.Clicks(), Signals.Rate).Gain(-20)];
        float[] heard = Signals.Mix(late, Signals.WhiteNoise(7, amplitude: 0.002), Signals.Sine(50, 7, amplitude: 0.02));

        Assert.Equal(seconds, Pipeline.Run(heard.AsAudio(), new LatencyMeter())!.Value, 0.003);
    }

    [Fact]
    public void Noise_and_silence_give_none()
    {
        Assert.Null(Pipeline.Run(Signals.WhiteNoise(7).AsAudio(), new LatencyMeter()));
        Assert.Null(Pipeline.Run(Signals.Silence(7).AsAudio(), new LatencyMeter()));
    }
}
