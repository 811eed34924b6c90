using System.Numerics;

namespace Solfa;

/// <summary>Fits a sine to short stretches of a note's pitch, because the rate of a real vibrato wanders.</summary>
internal static class VibratoFinder
{
    private const double StretchSeconds = 0.8;
    private const double ShortestSeconds = 0.5;
    private const double SlowestHertz = 3.5;
    private const double FastestHertz = 9;
    private const double RateStepHertz = 0.1;

    private const double LeastExtentCents = 10;
    private const double LeastExplainedShare = 0.6;

    // Singers often start straight and let the vibrato come.
    private const double LeastShareOfNote = 0.4;

    public static Vibrato? Find(float[] midi, double hopSeconds)
    {
        int length = Math.Min(midi.Length, (int)(StretchSeconds / hopSeconds)), stride = Math.Max(1, length / 2);
        if (length * hopSeconds < ShortestSeconds)
        {
            return null;
        }

        Vibrato?[] fits = [.. Enumerable.Range(0, ((midi.Length - length) / stride) + 1)
            .Select(stretch => Fit(midi.AsSpan(stretch * stride, length), hopSeconds))];
        Vibrato[] found = [.. fits.OfType<Vibrato>()];
        return found.Length >= LeastShareOfNote * fits.Length
            ? new Vibrato(Contour.Median(found.Select(fit => fit.RateHertz)), Contour.Median(found.Select(fit => fit.ExtentCents)))
            : null;
    }

    private static Vibrato? Fit(ReadOnlySpan<float> midi, double hopSeconds)
    {
        double center = Contour.Center(midi), weights = 0, power = 0;
        var tapered = new double[midi.Length];
        for (int frame = 0; frame < midi.Length; frame++)
        {
            double weight = Math.Pow(double.SinPi((frame + 0.5) / midi.Length), 2), cents = 100 * (midi[frame] - center);
            (tapered[frame], weights, power) = (weight * cents, weights + weight, power + (weight * cents * cents));
        }

        Vibrato best = Enumerable.Range(0, (int)((FastestHertz - SlowestHertz) / RateStepHertz) + 1)
            .Select(step => SlowestHertz + (step * RateStepHertz))
            .Select(rate => new Vibrato(rate, 2 * Strength(tapered, rate * hopSeconds) / weights))
            .MaxBy(fit => fit.ExtentCents);
        bool isRegular = best.ExtentCents * best.ExtentCents / 2 >= LeastExplainedShare * power / weights;
        return isRegular && best.ExtentCents >= LeastExtentCents ? best : null;
    }

    private static double Strength(double[] values, double turnsPerFrame)
    {
        Complex sum = 0, turn = Complex.FromPolarCoordinates(1, Math.Tau * turnsPerFrame);
        foreach (double value in values)
        {
            sum = (sum * turn) + value;
        }

        return sum.Magnitude;
    }
}
