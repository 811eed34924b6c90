using System.Numerics;
using System.Numerics.Tensors;

namespace Solfa;

/// <summary>The partials of a note.</summary>
/// <param name="Hertz">The frequency of the first, as the whole series implies it.</param>
/// <param name="Amplitudes">Those of the first ten, or of as many as lie under half the sample rate.</param>
/// <param name="Stiffness">B in f(n) = n F √(1 + B n²), or null if too few partials stand out to tell.</param>
internal sealed record Partials(double Hertz, double[] Amplitudes, double? Stiffness);

/// <summary>Finds a note's partials in its mean spectrum, looking for each where those below it point.</summary>
internal static class PartialMeter
{
    private const int Reported = 10;
    private const int Followed = 16;
    private const int PeriodsInFrame = 32;
    private const int MaxSeconds = 4;

    // As shares of the pitch: how far from its expected place a partial is sought, and how wide a band counts as its own.
    // A band, not a peak, because vibrato spreads a partial out.
    private const double SearchReach = 0.25, BandReach = 0.3;

    // A partial steers the fit only with this share of the strongest one's power, and this far above its band's edges.
    private const double MinPowerShare = 1e-5, MinProminence = 30;

    // The power that a Hann window spreads over all bins, for a sine whose peak is 1.
    private const double HannPower = 1.5;

    /// <param name="samples">The sounding part of a note, of which the first four seconds count.</param>
    /// <param name="sampleRate">Its rate.</param>
    /// <param name="roughHertz">Its pitch to within a semitone.</param>
    public static Partials Measure(ReadOnlySpan<float> samples, int sampleRate, double roughHertz)
    {
        int frameSize = Math.Min((int)(PeriodsInFrame * sampleRate / roughHertz), samples.Length);
        int fftSize = Math.Max(RealFft.MinSize, 2 * (int)BitOperations.RoundUpToPowerOf2((uint)frameSize));
        float[][] frames = Powers(samples[..Math.Min(samples.Length, MaxSeconds * sampleRate)], frameSize, fftSize);
        float[] power = Series.Average(frames);
        float[] weights = frames.Each(frame => MathF.Sqrt(TensorPrimitives.Sum<float>(frame)));
        double pitchBins = roughHertz * fftSize / sampleRate;
        double strongest = TensorPrimitives.Max<float>(power);
        var fit = new StringFit(pitchBins);
        List<double> amplitudes = [];
        for (int number = 1; number <= Followed && fit.PlaceOf(number) + pitchBins < power.Length; number++)
        {
            (Range band, bool standsOut) = FindPartial(power, fit.PlaceOf(number), pitchBins);
            double total = TensorPrimitives.Sum<float>(power.AsSpan(band));
            amplitudes.Add(Math.Sqrt(total * frameSize / fftSize / HannPower));
            if (standsOut && total >= MinPowerShare * strongest)
            {
                fit.Add(number, MeanPlace(frames, weights, band), Math.Sqrt(amplitudes[^1]));
            }
        }

        return new Partials(fit.PlaceOf(1) * sampleRate / fftSize, [.. amplitudes.Take(Reported)], fit.Stiffness());
    }

    private static float[][] Powers(ReadOnlySpan<float> samples, int frameSize, int fftSize)
    {
        var spectrum = new Spectrum(Windows.Hann(frameSize), fftSize);
        List<float[]> frames = [];
        for (int start = 0; start + frameSize <= samples.Length; start += Math.Max(1, frameSize / 3))
        {
            Span<float> magnitudes = spectrum.Of(samples.Slice(start, frameSize));
            TensorPrimitives.Multiply(magnitudes, magnitudes, magnitudes);
            frames.Add([.. magnitudes]);
        }

        return [.. frames];
    }

    private static (Range Band, bool StandsOut) FindPartial(ReadOnlySpan<float> power, double expected, double pitchBins)
    {
        int search = (int)(SearchReach * pitchBins), reach = (int)(BandReach * pitchBins);
        int center = (int)Math.Round(expected);
        int peak = center - search + TensorPrimitives.IndexOfMax(power.Around(center, search));
        bool standsOut = power[peak] > MinProminence * Math.Max(power[peak - reach], power[peak + reach]);
        return ((peak - reach)..(peak + reach + 1), standsOut);
    }

    /// <summary>
    /// The band's centre of gravity, taken frame by frame and averaged with the same weights for every partial. In the mean
    /// spectrum, a partial that swells at the top of each vibrato swing would look sharp.
    /// </summary>
    private static double MeanPlace(float[][] frames, float[] weights, Range band)
    {
        float[] bins = [.. Enumerable.Range(0, band.End.Value).Take(band).Select(bin => (float)bin)];
        float[] places = frames.Each(frame => TensorPrimitives.Sum<float>(frame.AsSpan(band)) is > 0 and float total
            ? TensorPrimitives.Dot(frame.AsSpan(band), bins) / total
            : bins.Average());
        return Series.Dot(places, weights) / weights.Sum();
    }
}
