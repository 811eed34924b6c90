namespace Solfa;

/// <summary>Sums the bins of a spectrum into bands. It keeps no state, so threads may share it.</summary>
internal sealed class FilterBank
{
    private readonly Band[] _bands;

    public FilterBank(int bands, int fftSize, Func<int, int, double> weightOfBandAndBin)
    {
        _bands = new Band[bands];
        var weights = new float[(fftSize / 2) + 1];
        for (int band = 0; band < bands; band++)
        {
            (int first, int end) = (0, 0);
            for (int bin = 0; bin < weights.Length; bin++)
            {
                weights[bin] = (float)weightOfBandAndBin(band, bin);
                if (weights[bin] != 0)
                {
                    (first, end) = (end == 0 ? bin : first, bin + 1);
                }
            }

            _bands[band] = new Band(first, weights[first..end]);
        }
    }

    public int Bands => _bands.Length;

    /// <summary>Triangles of height 1, evenly spaced in mels, each reaching to its neighbours' centres.</summary>
    public static FilterBank Mel(int bands, int fftSize, int sampleRate, double lowHertz, double highHertz)
    {
        double low = ToMels(lowHertz), step = (ToMels(highHertz) - low) / (bands + 1);
        var cornersHertz = new double[bands + 2];
        for (int corner = 0; corner < cornersHertz.Length; corner++)
        {
            cornersHertz[corner] = ToHertz(low + (corner * step));
        }

        return Triangles(cornersHertz, fftSize, sampleRate);
    }

    /// <summary>A triangle on every three corners in a row. Each side is at least a bin wide, so that no band is empty.</summary>
    public static FilterBank Triangles(double[] cornersHertz, int fftSize, int sampleRate)
    {
        double[] corners = Array.ConvertAll(cornersHertz, hertz => hertz * fftSize / sampleRate);
        return new FilterBank(corners.Length - 2, fftSize, (band, bin) =>
        {
            double center = corners[band + 1], side = Math.Abs(corners[bin < center ? band : band + 2] - center);
            return Math.Max(0, 1 - (Math.Abs(bin - center) / Math.Max(1, side)));
        });
    }

    /// <summary>A band between every two edges in a row. A bin that an edge cuts is shared by overlap.</summary>
    public static FilterBank Rectangles(double[] edgesHertz, int fftSize, int sampleRate)
    {
        double[] edges = Array.ConvertAll(edgesHertz, hertz => hertz * fftSize / sampleRate);
        return new FilterBank(edges.Length - 1, fftSize, (band, bin) =>
            Math.Max(0, Math.Min(bin + 0.5, edges[band + 1]) - Math.Max(bin - 0.5, edges[band])));
    }

    /// <summary>Writes the weighted sum of the spectrum in each band.</summary>
    public void Apply(ReadOnlySpan<float> spectrum, Span<float> bands)
    {
        for (int band = 0; band < _bands.Length; band++)
        {
            (int firstBin, float[] weights) = _bands[band];
            bands[band] = Simd.Dot(weights, spectrum[firstBin..]);
        }
    }

    public static double ToMels(double hertz) => 2595 * Math.Log10(1 + (hertz / 700));

    public static double ToHertz(double mels) => 700 * (Math.Pow(10, mels / 2595) - 1);

    private sealed record Band(int FirstBin, float[] Weights);
}
