namespace Solfa.Tests;

public class FftTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(400)]
    [InlineData(1024)]
    public void Any_size_follows_the_definition_and_inverts(int size)
    {
        var fft = new Fft(size);
        float[] samples = Signals.WhiteNoise(1, size), real = new float[fft.Bins], imaginary = new float[fft.Bins];
        var again = new float[size];

        fft.Forward(samples, real, imaginary);
        fft.Inverse(real, imaginary, again);

        Assert.All(Enumerable.Range(0, fft.Bins), bin =>
        {
            Assert.Equal(samples.Select((value, at) => value * double.CosPi(2.0 * bin * at / size)).Sum(), real[bin], 1e-4);
            Assert.Equal(samples.Select((value, at) => value * double.SinPi(2.0 * bin * at / size)).Sum(), -imaginary[bin], 1e-4);
        });
        Assert.Equal(samples, again, (one, other) => Math.Abs(one - other) < 1e-5);
    }

    [Fact]
    public void Settings_that_make_no_sense_are_refused()
    {
        SpectralFeature[] features =
        [
            new PowerSpectrum { Frames = new(512, 0) }, new PowerSpectrum { Frames = new(511) }, new Mfcc { Bands = 10 },
            new MelSpectrum { MaxHertz = 20_000 }, new Chroma { A4Hertz = double.NaN }, new LogFrequencySpectrum { Bands = 120 },
        ];

        Assert.All(features, feature => Assert.ThrowsAny<ArgumentException>(feature.CreateAnalyzer));
        Assert.ThrowsAny<ArgumentException>(() => new Resampler(44_100, 0));
        Assert.ThrowsAny<ArgumentException>(() => new InverseStft(new(512, 400), _ => { }));
    }
}
