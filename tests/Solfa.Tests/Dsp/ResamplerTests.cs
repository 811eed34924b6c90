namespace Solfa.Tests;

public class ResamplerTests
{
    [Theory]
    [InlineData(8_000, 16_000)]
    [InlineData(44_100, 16_000)]
    [InlineData(44_101, 16_000)]
    [InlineData(48_000, 22_050)]
    [InlineData(192_000, 11_025)]
    public void A_tone_keeps_its_level_phase_and_length(int fromRate, int toRate)
    {
        float[] expected = Signals.Sine(3000, 0.5, toRate);

        float[] actual = Pipeline.ReadAll(Signals.Sine(3000, 0.5, fromRate).AsAudio(fromRate), toRate);

        Assert.InRange(actual.Length, expected.Length, expected.Length + 1);
        Assert.Equal(expected[200..5000], actual[200..5000], (first, second) => Math.Abs(first - second) < 1e-3);
    }

    [Fact]
    public void What_lies_above_the_new_band_does_not_fold_into_it()
    {
        float[] folded = Pipeline.ReadAll(Signals.Sine(8_450, 0.5, amplitude: 1).AsAudio(), 16_000);

        Assert.True(Decibels.FromAmplitude(folded[200..^200].Rms()) < -80);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(441)]
    [InlineData(0)]
    public void Block_size_changes_nothing(int blockSize)
    {
        float[] noise = Signals.WhiteNoise(0.5);
        var resampler = new Resampler(Signals.Rate, 16_000);
        var output = new List<float>();

        noise.WriteInBlocks(blockSize, block => output.AddRange(resampler.Process(block)));
        output.AddRange(resampler.Flush());

        Assert.Equal(Pipeline.ReadAll(noise.AsAudio(), 16_000), output);
    }
}
