using System.Numerics;

namespace Solfa.Tests;

/// <summary>MFCC straight from their definition, sharing no code with Solfa's.</summary>
internal static class TextbookMfcc
{
    private const int Bands = 40, Coefficients = 13;
    private const double TopHertz = 8000;

    public static double[] Of(float[] frame)
    {
        double binHertz = (double)Signals.Rate / frame.Length;
        double[] power = [.. Enumerable.Range(0, (int)(TopHertz / binHertz) + 1).Select(bin => PowerAt(frame, bin))];
        double[] logs = [.. Enumerable.Range(0, Bands).Select(band => Math.Log(EnergyOf(band)))];
        return [.. Enumerable.Range(0, Coefficients).Select(order => Cosine(logs, order))];

        double EnergyOf(int band) => power.Select((value, bin) => value * Triangle(band, bin * binHertz)).Sum();
    }

    /// <summary>A direct Fourier transform under a Hann window, scaled so that a full-scale sine has 1.</summary>
    private static double PowerAt(float[] frame, int bin)
    {
        Complex sum = Complex.Zero;
        for (int index = 0; index < frame.Length; index++)
        {
            double share = (double)index / frame.Length;
            sum += Complex.FromPolarCoordinates(frame[index] * Math.Pow(double.SinPi(share), 2), -Math.Tau * bin * share);
        }

        return Math.Pow(4 * sum.Magnitude / frame.Length, 2);
    }

    private static double Triangle(int band, double hertz)
    {
        double low = CornerHertz(band), middle = CornerHertz(band + 1), high = CornerHertz(band + 2);
        return Math.Max(0, Math.Min((hertz - low) / (middle - low), (high - hertz) / (high - middle)));
    }

    private static double CornerHertz(int corner) => 700 * (Math.Pow(1 + (TopHertz / 700), corner / (Bands + 1.0)) - 1);

    private static double Cosine(double[] logs, int order) => Math.Sqrt((order == 0 ? 1.0 : 2.0) / Bands)
        * logs.Select((value, band) => value * double.CosPi(order * (band + 0.5) / Bands)).Sum();
}
