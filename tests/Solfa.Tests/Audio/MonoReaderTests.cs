namespace Solfa.Tests;

public class MonoReaderTests
{
    private static readonly float[] Tone = Signals.Sine(220, 1);

    [Fact]
    public void Channels_are_averaged()
    {
        float[] other = Signals.Sine(330, 1);
        AudioSource audio = Signals.Interleave(Tone, other).AsAudio(channels: 2);

        Assert.Equal(Tone.Zip(other, (left, right) => (left + right) / 2), Pipeline.ReadAll(audio, Signals.Rate));
        Assert.Empty(audio.Warnings);
    }

    [Theory]
    [InlineData(0f)]
    [InlineData(0.5f)]
    public void Channels_in_opposite_phase_are_heard_with_a_warning(float offset)
    {
        AudioSource audio =
            Signals.Interleave([.. Tone.Select(sample => offset + sample)], [.. Tone.Select(sample => offset - sample)])
            .AsAudio(channels: 2);

        PitchTracker.Track(audio).AssertHolds(220, 0.1, 0.9, cents: 2);

        Assert.Contains("opposite phase", Assert.Single(audio.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Opposed_hiss_before_a_song_is_no_cause_for_a_warning()
    {
        float[] hiss = Signals.WhiteNoise(0.5).Gain(-70);
        AudioSource audio =
            Signals.Interleave([.. hiss, .. Tone], [.. hiss.Select(sample => -sample), .. Tone]).AsAudio(channels: 2);

        Assert.Equal(Tone, Pipeline.ReadAll(audio, Signals.Rate)[hiss.Length..]);
        Assert.Empty(audio.Warnings);
    }

    [Fact]
    public void A_silent_channel_hides_nothing()
    {
        AudioSource audio = Signals.Interleave(Signals.Silence(1), Tone).AsAudio(channels: 2);

        PitchTracker.Track(audio).AssertHolds(220, 0.1, 0.9, cents: 2);

        Assert.Empty(audio.Warnings);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(2_000_000, 1)]
    [InlineData(44_100, 0)]
    [InlineData(44_100, 65)]
    public void An_absurd_format_is_refused(int rate, int channels) =>
        Assert.Throws<SolfaException>(() => Tone.AsAudio(rate, channels));
}
