using System.Numerics;

namespace Solfa;

/// <summary>
/// The discrete Fourier transform of real samples, unscaled as NumPy's <c>rfft</c> is, and its inverse. Any size works; powers of
/// two from 512 up are several times as fast. It does not allocate, and serves one thread at a time.
/// </summary>
/// <remarks>Cooley and Tukey (1965); other sizes by Bluestein's chirp transform (1970).</remarks>
/// <example><code>
/// var fft = new Fft(2048);
/// float[] real = new float[fft.Bins], imaginary = new float[fft.Bins];
/// fft.Forward(samples, real, imaginary);   // bin k is at k * sampleRate / fft.Size hertz
/// </code></example>
public sealed class Fft
{
    /// <summary>The largest size.</summary>
    public const int MaxSize = 1 << 22;

    private readonly RealFft? _powerOfTwo;
    private readonly ChirpTransform? _anySize;
    private float[]? _scratch;

    /// <summary>Prepares for frames of one size.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The size is not from 1 to <see cref="MaxSize"/>.</exception>
    public Fft(int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(size, MaxSize);
        Size = size;
        _powerOfTwo = size >= RealFft.MinSize && BitOperations.IsPow2(size) ? new RealFft(size) : null;
        _anySize = _powerOfTwo is null ? new ChirpTransform(size) : null;
    }

    /// <summary>The samples in a frame.</summary>
    public int Size { get; }

    /// <summary>The values in a spectrum, from 0 Hz up to half the sample rate.</summary>
    public int Bins => (Size / 2) + 1;

    /// <summary>Writes the spectrum of some samples.</summary>
    /// <param name="samples">At most <see cref="Size"/>; fewer are padded with zeros.</param>
    /// <param name="real">Takes the real parts of the <see cref="Bins"/>.</param>
    /// <param name="imaginary">Takes their imaginary parts.</param>
    /// <exception cref="ArgumentOutOfRangeException">A span has the wrong length.</exception>
    public void Forward(ReadOnlySpan<float> samples, Span<float> real, Span<float> imaginary)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(samples.Length, Size);
        ArgumentOutOfRangeException.ThrowIfNotEqual(real.Length, Bins);
        ArgumentOutOfRangeException.ThrowIfNotEqual(imaginary.Length, Bins);
        if (_powerOfTwo is null)
        {
            _anySize!.Forward(samples, real, imaginary);
            return;
        }

        _powerOfTwo.Forward(samples);
        _powerOfTwo.Real.CopyTo(real);
        _powerOfTwo.Imaginary.CopyTo(imaginary);
    }

    /// <summary>Writes the <see cref="Size"/> samples that have this spectrum.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A span has the wrong length.</exception>
    public void Inverse(ReadOnlySpan<float> real, ReadOnlySpan<float> imaginary, Span<float> samples)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(real.Length, Bins);
        ArgumentOutOfRangeException.ThrowIfNotEqual(imaginary.Length, Bins);
        ArgumentOutOfRangeException.ThrowIfNotEqual(samples.Length, Size);

        // Real minus imaginary is the Hartley transform, which is its own inverse.
        Span<float> scratch = _scratch ??= new float[2 * Bins];
        ToHartley(real, imaginary, 1f / Size, samples);
        Forward(samples, scratch[..Bins], scratch[Bins..]);
        ToHartley(scratch[..Bins], scratch[Bins..], 1, samples);
    }

    private void ToHartley(ReadOnlySpan<float> real, ReadOnlySpan<float> imaginary, float scale, Span<float> values)
    {
        // The bins at 0 Hz and at half the rate are their own mirror images, and have no imaginary part.
        (values[0], values[Size / 2]) = (scale * real[0], scale * real[^1]);
        for (int bin = 1; 2 * bin < Size; bin++)
        {
            (values[bin], values[Size - bin]) = (scale * (real[bin] - imaginary[bin]), scale * (real[bin] + imaginary[bin]));
        }
    }
}
