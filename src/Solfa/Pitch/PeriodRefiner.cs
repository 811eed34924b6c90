using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// Sharpens a frequency that is right to some tens of cents by finding the lag at which the waveform best repeats. That is exact
/// for any periodic sound, whatever its partials. A sound that does not repeat cleanly, such as a mix, keeps its estimate.
/// </summary>
internal static class PeriodRefiner
{
    // Interpolating between lags errs by a few hundredths of a sample, so short periods are measured several at a time.
    private const double LeastLagSamples = 96;
    private const int LeastWindowSamples = 320;

    // An estimate from a spectrum errs by a share of the frequency, or by some hertz if that is more.
    private const double MostShift = 0.03;
    private const double MostShiftHertz = 6;
    private const double LeastSimilarity = 0.85;

    /// <param name="samples">Audio that reaches at least three periods before the centre.</param>
    /// <param name="center">The place of the moment in question.</param>
    /// <param name="sampleRate">The audio's rate.</param>
    /// <param name="hertz">The estimate.</param>
    public static double Refine(ReadOnlySpan<float> samples, int center, int sampleRate, double hertz)
    {
        double estimate = sampleRate / hertz, period = estimate, mostShift = Math.Max(MostShift, MostShiftHertz / hertz);
        int mostPeriods = (int)Math.Ceiling(LeastLagSamples / estimate);

        // Each stage starts near enough to its peak because of the one before.
        for (int periods = Math.Min(mostPeriods, (int)Math.Ceiling(24 / estimate)); ; periods = mostPeriods)
        {
            double? repeat = FindRepeat(samples, center, periods * period, mostShift);
            if (repeat is not { } lag || Math.Abs((lag / periods / estimate) - 1) > mostShift)
            {
                return hertz;
            }

            period = lag / periods;
            if (periods == mostPeriods)
            {
                return sampleRate / period;
            }
        }
    }

    /// <summary>Climbs to the nearest peak of similarity.</summary>
    private static double? FindRepeat(ReadOnlySpan<float> samples, int center, double startLag, double mostShift)
    {
        int lag = (int)Math.Round(startLag), reach = (int)(mostShift * lag) + 2, window = Math.Max(LeastWindowSamples, lag);
        int end = Math.Min(samples.Length, center + ((window + lag) / 2));
        ReadOnlySpan<float> audio = samples[..end];
        double before = Similarity(audio, window, lag - 1);
        double at = Similarity(audio, window, lag);
        double after = Similarity(audio, window, lag + 1);
        for (int steps = 1; before > at || after > at; steps++)
        {
            if (steps >= reach || at < LeastSimilarity / 2)
            {
                return null;
            }

            (before, at, after) = after > before
                ? (at, after, Similarity(audio, window, ++lag + 1))
                : (Similarity(audio, window, --lag - 1), before, at);
        }

        double offset = Spectrum.VertexOffset(before, at, after);
        return at + (0.25 * (after - before) * offset) >= LeastSimilarity ? lag + offset : null;
    }

    /// <summary>
    /// The correlation of the last samples with those a lag earlier. A decay does not lower it. NaN in silence.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Similarity(ReadOnlySpan<float> audio, int window, int lag)
    {
        (float product, float energy, float earlierEnergy) = Simd.Correlate(audio[^window..], audio[^(window + lag)..^lag]);
        return product / Math.Sqrt((double)energy * earlierEnergy);
    }
}
