namespace Solfa;

/// <summary>Turns frames into magnitude spectra, scaled so that a sine of amplitude 1 peaks at 1. Not thread-safe.</summary>
internal sealed class Spectrum
{
    private readonly RealFft _fft;
    private readonly float[] _window;
    private readonly float[] _tapered;
    private readonly float[] _magnitudes;

    /// <param name="window">The taper; frames have its length.</param>
    /// <param name="fftSize">The length that frames are padded to.</param>
    public Spectrum(ReadOnlySpan<float> window, int fftSize)
    {
        _fft = new RealFft(fftSize);
        _window = Calibrate([.. window]);
        _tapered = new float[fftSize];
        _magnitudes = new float[_fft.Bins];
    }

    public int Bins => _fft.Bins;

    /// <summary>Gives the frame's magnitudes, which the caller may change and which last until the next call.</summary>
    public Span<float> Of(ReadOnlySpan<float> frame)
    {
        Simd.Multiply(_window, frame, _tapered);
        _fft.Magnitudes(_tapered, _magnitudes);
        return _magnitudes;
    }

    /// <summary>Scales a window, in place, so that a sine of amplitude 1 peaks at 1.</summary>
    public static float[] Calibrate(float[] window)
    {
        double sum = 0;
        foreach (float weight in window)
        {
            sum += weight;
        }

        foreach (ref float weight in window.AsSpan())
        {
            weight *= (float)(2 / sum);
        }

        return window;
    }

    /// <summary>How far from the middle of three evenly spaced values the parabola through them turns, in steps.</summary>
    public static double VertexOffset(double before, double at, double after)
    {
        double curvature = before - (2 * at) + after;
        return curvature == 0 ? 0 : 0.5 * (before - after) / curvature;
    }
}
