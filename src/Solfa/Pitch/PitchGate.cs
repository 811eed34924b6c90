using System.Numerics.Tensors;

namespace Solfa;

/// <summary>The only place where absolute level counts: every method is blind to it, and would hear a pitch in faint mains hum.</summary>
internal static class PitchGate
{
    private const double SilenceDecibels = -95;
    private const double HumDecibels = -46;

    // The mains are far steadier than this, but the nearest notes (G1 and G2) are only 2% from 50 and 100 Hz.
    private const double HumTolerance = 0.012;

    private static ReadOnlySpan<double> HumHertz => [50, 60, 100, 120];

    /// <summary>Makes a method's estimate into a frame, given the samples round it.</summary>
    public static PitchFrame Judge(double seconds, double hertz, float confidence, ReadOnlySpan<float> samples)
    {
        double decibels = Decibels.FromAmplitude(TensorPrimitives.Norm(samples) / Math.Sqrt(samples.Length));
        if (decibels < SilenceDecibels)
        {
            return new PitchFrame(seconds, 0, false, 0);
        }

        confidence = decibels < HumDecibels && IsMains(hertz) ? 0 : confidence;
        return new PitchFrame(seconds, (float)hertz, confidence >= 0.5f, confidence);
    }

    private static bool IsMains(double hertz)
    {
        foreach (double hum in HumHertz)
        {
            if (Math.Abs(hertz - hum) < HumTolerance * hum)
            {
                return true;
            }
        }

        return false;
    }
}
