namespace Solfa;

/// <summary>The DFT of any size, as a convolution with a chirp (Bluestein, 1970). Not thread-safe.</summary>
internal sealed class ChirpTransform
{
    private readonly ComplexFft _fft;
    private readonly int _padded;
    private readonly float[] _cosines;
    private readonly float[] _sines;
    private readonly float[] _kernel;
    private readonly float[] _spectrum;

    public ChirpTransform(int size)
    {
        _padded = Math.Max(ComplexFft.MinSize, (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(2 * size)));
        (_fft, _spectrum) = (new ComplexFft(_padded), new float[2 * _padded]);
        (_cosines, _sines) = (new float[size], new float[size]);
        Span<float> chirp = _fft.Input;
        for (int index = 0; index < size; index++)
        {
            (double sine, double cosine) = double.SinCosPi((double)((long)index * index % (2 * size)) / size);
            int mirror = (_padded - index) % _padded;
            chirp[index] = chirp[mirror] = _cosines[index] = (float)cosine;
            chirp[_padded + index] = chirp[_padded + mirror] = _sines[index] = (float)sine;
        }

        _kernel = [.. _fft.Transform()];
    }

    public void Forward(ReadOnlySpan<float> samples, Span<float> real, Span<float> imaginary)
    {
        Span<float> signal = _fft.Input;
        signal.Clear();
        for (int index = 0; index < samples.Length; index++)
        {
            (signal[index], signal[_padded + index]) = (samples[index] * _cosines[index], -samples[index] * _sines[index]);
        }

        // The product is conjugated, so that a second forward transform inverts the first.
        _fft.Transform()[.._spectrum.Length].CopyTo(_spectrum);
        for (int re = 0, im = _padded; re < _padded; re++, im++)
        {
            signal[re] = (_spectrum[re] * _kernel[re]) - (_spectrum[im] * _kernel[im]);
            signal[im] = -((_spectrum[re] * _kernel[im]) + (_spectrum[im] * _kernel[re]));
        }

        ReadOnlySpan<float> convolved = _fft.Transform();
        for (int bin = 0; bin < real.Length; bin++)
        {
            (float re, float im) = (convolved[bin] / _padded, -convolved[_padded + bin] / _padded);
            (real[bin], imaginary[bin]) = ((re * _cosines[bin]) + (im * _sines[bin]), (im * _cosines[bin]) - (re * _sines[bin]));
        }
    }
}
