using System.Numerics;

namespace Solfa.Tests;

public class RealFftTests
{
    [Theory]
    [InlineData(512)]
    [InlineData(1024)]
    [InlineData(2048)]
    [InlineData(4096)]
    [InlineData(8192)]
    [InlineData(32768)]
    public void Agrees_with_the_definition_and_inverts(int size)
    {
        float[] samples = Signals.WhiteNoise(1, rate: size);
        var fft = new RealFft(size);

        fft.Forward(samples);

        foreach (int bin in new[] { 0, 1, 2, 17, 100, size / 4, (size / 2) - 1, size / 2 })
        {
            Complex expected = samples
                .Select((sample, index) => Complex.FromPolarCoordinates(sample, -2 * Math.PI * bin * index / size))
                .Aggregate(Complex.Add);
            Assert.Equal(expected.Real, fft.Real[bin], 1e-3);
            Assert.Equal(expected.Imaginary, fft.Imaginary[bin], 1e-3);
        }

        var restored = new float[size];
        fft.Inverse(restored);
        Assert.Equal(samples, restored, (first, second) => Math.Abs(first - second) < 1e-5);
    }

    [Fact]
    public void A_sine_peaks_at_its_amplitude()
    {
        var spectrum = new Spectrum(Windows.Hann(1024), 2048);

        Assert.Equal(0.5, spectrum.Of(Signals.Sine(100, 1, rate: 1024))[200], 1e-4);
    }
}
