namespace Solfa;

/// <summary>
/// The only place where absolute level counts: every method is blind to it, and would hear a pitch in faint mains hum.
/// </summary>
/// <param name="sampleRate">The stream's rate.</param>
/// <param name="windowSamples">How much of the stream a level is measured over.</param>
internal sealed class PitchGate(int sampleRate, int windowSamples)
{
    /// <summary>A mains frequency under this level is hum.</summary>
    public const double HumDecibels = -46;

    private const double SilenceDecibels = -95;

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

    /// <summary>Makes a method's next estimate into a frame.</summary>
    /// <param name="position">The frame's place in the stream.</param>
    /// <param name="streamSamples">The length of the stream so far.</param>
    /// <param name="hertz">The estimate.</param>
    /// <param name="confidence">The probability that it sounds rather than nothing.</param>
    /// <param name="rms">The level of the window that is centred on the frame.</param>
    public PitchFrame Judge(long position, long streamSamples, double hertz, float confidence, double rms)
    {
        double seconds = (double)position / sampleRate;
        double decibels = Decibels.FromAmplitude(rms);
        if (decibels < SilenceDecibels)
        {
            return _previous = new PitchFrame(seconds, 0, false, 0);
        }

        bool isAtEdge = position < windowSamples || position + (windowSamples / 2) > streamSamples;
        if (decibels >= HumDecibels || !(isAtEdge ? hertz < HighestCutOffHumHertz : IsMains(hertz)))
        {
            _lastClearSeconds = seconds;
        }
        else if (Math.Abs(hertz - _previous.Hertz) > LargestPassingStep * hertz
            || seconds - _lastClearSeconds > LongestPassSeconds)
        {
            confidence = 0;
        }

        return _previous = new PitchFrame(seconds, (float)hertz, confidence >= 0.5f, confidence);
    }

    /// <summary>Whether a faint sound repeats with the mains, whichever partial a method would take for its pitch.</summary>
    public static bool IsFaintHum(ReadOnlySpan<float> samples, int sampleRate, double rms)
    {
        // Two cycles are long enough for a note that merely lies near a partial of the mains to drift out of step.
        const int Cycles = 2;
        const double LeastLikeness = 0.98;
        foreach (double hertz in Decibels.FromAmplitude(rms) < HumDecibels ? HumHertz[..2] : [])
        {
            int lag = (int)Math.Round(Cycles * sampleRate / hertz);
            (float product, float energy, float laterEnergy) = Simd.Correlate(samples[..^lag], samples[lag..]);
            if (product > LeastLikeness * Math.Sqrt((double)energy * laterEnergy))
            {
                return true;
            }
        }

        return false;
    }

    public static bool IsMains(double hertz)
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
