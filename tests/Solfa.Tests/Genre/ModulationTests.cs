using System.Numerics.Tensors;

namespace Solfa.Tests;

public class ModulationTests
{
    [Fact]
    public void The_vectors_have_the_published_lengths() =>
        Assert.Equal([168, 156, 162, 168, 156, 162], ModulationFeatures.Instance.GroupSizes);

    [Fact]
    public void A_tremolo_shows_at_its_rate_in_the_modulation_spectrum()
    {
        float[] tremolo = [.. Signals.WhiteNoise(7)
            .Select((sample, index) => sample * (1 + (0.8f * float.SinPi(2 * 4f * index / Signals.Rate))))];

        StreamSpectrograms[] streams = Pipeline.Run(tremolo.AsAudio(), new SpectrogramAnalyzer(ModulationStreams.Msmfcc));

        StreamSpectrograms mfcc = Assert.Single(streams);
        int bin = 1 + TensorPrimitives.IndexOfMax(mfcc.Modulation[0].AsSpan(1));
        Assert.Equal(4, bin / (ModulationWindows.Frames * ModulationWindows.FrameSeconds), 0.17);
    }

    [Fact]
    public void A_tone_raises_the_contrast_of_its_octave_and_the_envelope_of_its_band()
    {
        float[] sound = Signals.Mix(Signals.Sine(2400, 1.2), Signals.WhiteNoise(1.2, amplitude: 0.01));

        StreamSpectrograms[] streams = Pipeline.Run(sound.AsAudio(), new SpectrogramAnalyzer(ModulationStreams.Mscomb));

        float[] contrasts = streams[1].Features[9..].Each(Series.Mean);
        float[] envelope = streams[2].Features[1..].Each(series => series[40]);
        Assert.Equal(5, TensorPrimitives.IndexOfMax(contrasts));
        Assert.Equal(11, TensorPrimitives.IndexOfMax(envelope));
        Assert.Equal(1, TensorPrimitives.Norm(envelope), 1e-3);
    }

    [Fact]
    public void Rows_and_then_columns_of_contrast_valley_and_energy_are_summarised()
    {
        float[] flat = [.. Enumerable.Repeat(1f, 256)], spiked = [.. flat];
        spiked[3] = 9;

        float[] summary = ModulationFeatures.Summarize([flat, spiked]);

        Assert.Equal([0, 0, 1, 0, 32], summary[..5]);
        Assert.Equal([1, MathF.Sqrt(7), 1, 0, 33], summary[6..11]);
        Assert.Equal([4, 4, 1, 0, 6, 4], summary[18..24]);
    }
}
