namespace Solfa;

/// <summary>
/// Finds the beat of a compound metre. The pulse that was heard may be that of the eighths, of pairs of them or of the bar. The
/// dotted beat is the multiple of it at which beats recur, and which the onsets divide in three rather than in two.
/// </summary>
internal static class DottedBeat
{
    // Midway between a jig and a ballad, and what an octave from that costs, in correlation.
    private const double UsualSeconds = 0.75;
    private const double OctaveCost = 0.15;

    public static double PeriodSeconds(Pulse pulse, float[] beatProbabilities, OnsetCurve onsets)
    {
        double[] ratios = [1, 1.5, 3, 0.5, 0.75, 2];
        return ratios.Select(ratio => ratio * pulse.PeriodSeconds).MaxBy(Fit);

        double Fit(double period) => Autocorrelation(beatProbabilities, period)
            + ((Autocorrelation(onsets.Strengths, period / 3) + Autocorrelation(onsets.Strengths, 2 * period / 3)) / 2)
            - Autocorrelation(onsets.Strengths, period / 2)
            - (OctaveCost * Math.Pow(Math.Log2(period / UsualSeconds), 2));
    }

    /// <summary>From -1 to 1, at the better of the whole lags on either side.</summary>
    private static double Autocorrelation(IReadOnlyList<float> curve, double lagSeconds)
    {
        double mean = curve.Average(), best = -1, exactLag = lagSeconds / BeatFeatures.HopSeconds;
        for (int lag = (int)exactLag; lag <= Math.Ceiling(exactLag); lag++)
        {
            double product = 0, energy = double.Epsilon;
            for (int frame = lag; frame < curve.Count; frame++)
            {
                product += (curve[frame] - mean) * (curve[frame - lag] - mean);
                energy += (curve[frame] - mean) * (curve[frame] - mean);
            }

            best = Math.Max(best, product / energy);
        }

        return best;
    }
}
