using System.Numerics;

namespace Solfa;

/// <summary>Finds vibrato by fitting a sinusoid to short stretches of a pitch curve, since a player's rate drifts.</summary>
internal static class VibratoMeter
{
    private const double MinRateHertz = 3, MaxRateHertz = 10, RateStepHertz = 0.05;
    private const double StretchSeconds = 0.8, MinSeconds = 0.4;
    private const double MinExtentCents = 4;

    // A stretch has vibrato if the sinusoid explains this share of its variance; the note has if this share of stretches has.
    private const double MinExplained = 0.6, MinShareOfStretches = 0.3;

    /// <param name="cents">The pitch of a note over time.</param>
    /// <param name="hopSeconds">The time from one value to the next.</param>
    public static Vibrato? Measure(ReadOnlySpan<float> cents, double hopSeconds)
    {
        int length = Math.Min(cents.Length, (int)(StretchSeconds / hopSeconds)), stretches = 0;
        if (length * hopSeconds < MinSeconds)
        {
            return null;
        }

        List<float> rates = [], extents = [];
        for (int start = 0; start + length <= cents.Length; start += length / 4, stretches++)
        {
            if (Fit(Detrend(cents.Slice(start, length)), hopSeconds) is { } found)
            {
                rates.Add((float)found.RateHertz);
                extents.Add((float)found.ExtentCents);
            }
        }

        return rates.Count >= MinShareOfStretches * stretches
            ? new Vibrato(Series.Median([.. rates]), Series.Median([.. extents]))
            : null;
    }

    private static float[] Detrend(ReadOnlySpan<float> cents)
    {
        int length = cents.Length;
        float[] ramp = [.. Enumerable.Range(0, length).Select(index => index - ((length - 1) / 2f))];
        float[] rest = Series.Centered([.. cents]);
        return Series.Combine([rest, ramp], [1, -Series.Dot(ramp, rest) / Series.Dot(ramp, ramp)]);
    }

    private static Vibrato? Fit(float[] cents, double hopSeconds)
    {
        float[] taper = Windows.Hann(cents.Length);
        float[] tapered = Series.Product(cents, taper);
        double weight = taper.Sum();
        double variance = Series.Dot(tapered, cents) / weight;

        // One step past either end shows whether the best rate is a peak or only the skirt of something outside the range.
        int steps = (int)Math.Round((MaxRateHertz - MinRateHertz) / RateStepHertz);
        Vibrato best = Enumerable.Range(-1, steps + 3)
            .Select(step => MinRateHertz + (step * RateStepHertz))
            .Select(hertz => new Vibrato(hertz, 2 * Magnitude(tapered, hertz, hopSeconds) / weight))
            .MaxBy(fit => fit.ExtentCents);
        bool isInRange = best is { RateHertz: >= MinRateHertz and <= MaxRateHertz, ExtentCents: >= MinExtentCents };
        double explained = best.ExtentCents * best.ExtentCents / 2;
        return isInRange && explained >= MinExplained * variance ? best : null;
    }

    /// <summary>The Fourier transform at one rate.</summary>
    private static double Magnitude(float[] values, double hertz, double hopSeconds)
    {
        Complex sum = Complex.Zero;
        for (int index = 0; index < values.Length; index++)
        {
            sum += Complex.FromPolarCoordinates(values[index], Math.Tau * hertz * index * hopSeconds);
        }

        return sum.Magnitude;
    }
}
