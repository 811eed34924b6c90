using System.Numerics.Tensors;

namespace Solfa;

/// <summary>The only place where absolute level counts: every method is blind to it, and would hear a pitch in faint mains hum.</summary>
/// <param name="framer">Frames the stream that is judged, and so knows where it ends.</param>
/// <param name="sampleRate">The stream's rate.</param>
internal sealed class PitchGate(Framer framer, int sampleRate)
{
    private const double SilenceDecibels = -95;
    private const double HumDecibels = -46;

    // The nearest notes, G1 and G2, are only 2% from 50 and 100 Hz.
    private const double HumTolerance = 0.012;

    // Where the start or the end of a recording cuts the hum off, an estimate may land anywhere up to here.
    private const double HighestCutOffHumHertz = 135;

    // A quiet singer may pass through a mains frequency, but only hum stays on it.
    private const double LongestPassSeconds = 0.3;
    private const double LargestPassingStep = 0.03;

    private PitchFrame _previous;
    private double _lastClearSeconds;

    private static ReadOnlySpan<double> HumHertz => [50, 60, 100, 120];

    /// <summary>Makes a method's next estimate into a frame, given its position in the stream and the samples centred on it.</summary>
    public PitchFrame Judge(long position, double hertz, float confidence, ReadOnlySpan<float> samples)
    {
        double seconds = (double)position / sampleRate;
        double decibels = Decibels.FromAmplitude(TensorPrimitives.Norm(samples) / Math.Sqrt(samples.Length));
        if (decibels < SilenceDecibels)
        {
            return _previous = new PitchFrame(seconds, 0, false, 0);
        }

        bool isAtEdge = position < samples.Length || position + (samples.Length / 2) > framer.Samples;
        if (decibels >= HumDecibels || !(isAtEdge ? hertz < HighestCutOffHumHertz : IsMains(hertz)))
        {
            _lastClearSeconds = seconds;
        }
        else if (Math.Abs(hertz - _previous.Hertz) > LargestPassingStep * hertz || seconds - _lastClearSeconds > LongestPassSeconds)
        {
            confidence = 0;
        }

        return _previous = new PitchFrame(seconds, (float)hertz, confidence >= 0.5f, confidence);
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
