namespace Solfa;

/// <summary>One spectrum of an <see cref="Stft"/>. It lasts until the callback returns, and may be changed in place.</summary>
public readonly ref struct StftFrame
{
    internal StftFrame(long index, Span<float> real, Span<float> imaginary)
    {
        Index = index;
        Real = real;
        Imaginary = imaginary;
    }

    /// <summary>Its number, from 0.</summary>
    public long Index { get; }

    /// <summary>The real part of each bin.</summary>
    public Span<float> Real { get; }

    /// <summary>The imaginary part of each bin.</summary>
    public Span<float> Imaginary { get; }

    /// <summary>Writes the squared magnitude of each bin.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The destination has another length than the spectrum.</exception>
    public void CopyPowerTo(Span<float> destination)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(destination.Length, Real.Length);
        for (int bin = 0; bin < destination.Length; bin++)
        {
            destination[bin] = (Real[bin] * Real[bin]) + (Imaginary[bin] * Imaginary[bin]);
        }
    }
}
