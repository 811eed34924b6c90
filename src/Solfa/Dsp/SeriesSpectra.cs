using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Spectra and autocorrelations of series, which are padded with zeros to one size. Not thread-safe.</summary>
/// <param name="size">The length of the transform.</param>
internal sealed class SeriesSpectra(int size)
{
    private readonly RealFft _fft = new(size);

    /// <summary>The magnitude of each rate of change, from 0 to half the series' own rate.</summary>
    public float[] Magnitudes(float[] series)
    {
        var magnitudes = new float[_fft.Bins];
        _fft.Magnitudes(series, magnitudes);
        return magnitudes;
    }

    /// <summary>
    /// How alike some series are to themselves, taken together, at each lag from 0 (where it is 1) to their length.
    /// They must be at most half the size long.
    /// </summary>
    public float[] Autocorrelation(params float[][] rows)
    {
        var power = new float[_fft.Bins];
        foreach (float[] row in rows)
        {
            _fft.Forward(Series.Centered(row));
            TensorPrimitives.MultiplyAdd<float>(_fft.Real[..power.Length], _fft.Real[..power.Length], power, power);
            TensorPrimitives.MultiplyAdd<float>(_fft.Imaginary[..power.Length], _fft.Imaginary[..power.Length], power, power);
        }

        power.CopyTo(_fft.Real);
        _fft.Imaginary.Clear();
        var products = new float[size];
        _fft.Inverse(products);
        return Series.Scaled(products[..rows[0].Length], 1 / (products[0] + 1e-4f));
    }
}
