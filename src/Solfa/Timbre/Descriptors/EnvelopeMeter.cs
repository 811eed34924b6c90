using System.Numerics.Tensors;

namespace Solfa;

/// <summary>
/// Reads the ADSR envelope off a note. Each slope is timed between 10% and 90% of its travel, where the curve is steep and
/// the reading firm, and then extended in a straight line.
/// </summary>
internal static class EnvelopeMeter
{
    public const double StepSeconds = 0.001;

    private const float Low = 0.1f, High = 0.9f;
    private const double MinWindowSeconds = 0.004;

    // The attack ends at the first plateau that reaches this share of the loudest moment, so a later swell is not part of it.
    private const float MinPlateau = 0.3f;
    private const int MinPlateauSteps = 50;

    // Under this share of the loudest moment, the note is over.
    private const float Audible = 0.03f;

    // A note dies away if its middle lies this far under the peak and still falls this much from one quarter to the next.
    private const float DyingLevel = 0.55f, DyingFall = 0.8f;

    /// <param name="samples">A note that is not silent.</param>
    /// <param name="sampleRate">Its rate.</param>
    /// <param name="hertz">Its pitch.</param>
    public static Envelope Measure(ReadOnlySpan<float> samples, int sampleRate, double hertz)
    {
        float[] curve = Follow(samples, sampleRate, hertz);
        float loudest = TensorPrimitives.Max<float>(curve);
        (int top, float peak) = FindPlateau(curve, loudest);
        double riseStart = CrossingBefore(curve, top, Low * peak), riseEnd = CrossingBefore(curve, top, High * peak);
        double attack = Math.Max(1, riseEnd - riseStart) / (High - Low);
        double start = Math.Max(0, riseStart - (Low * attack));

        int end = Array.FindLastIndex(curve, value => value >= Audible * loudest);
        float held = HeldAmplitude(curve.AsSpan(top..(end + 1)), peak);
        double decay = held < High * peak
            ? Math.Max(0, FallAfter(curve, top, held + (Low * (peak - held))) - start - attack) / High
            : 0;
        (double releaseStart, double release) = held > 0 ? FindRelease(curve, held) : default;
        return new Envelope
        {
            Curve = curve,
            StartSeconds = start * StepSeconds,
            AttackSeconds = attack * StepSeconds,
            PeakAmplitude = peak,
            DecaySeconds = decay * StepSeconds,
            SustainLevel = held / peak,
            SustainSeconds = Math.Max(0, releaseStart - start - attack - decay) * StepSeconds,
            ReleaseSeconds = release * StepSeconds,
        };
    }

    /// <summary>The RMS over a whole number of periods, which leaves no ripple, scaled to a sine's amplitude.</summary>
    private static float[] Follow(ReadOnlySpan<float> samples, int sampleRate, double hertz)
    {
        int reach = (int)(Math.Ceiling(MinWindowSeconds * hertz) * sampleRate / hertz / 2);
        var curve = new float[(int)(samples.Length / (StepSeconds * sampleRate)) + 1];
        for (int step = 0; step < curve.Length; step++)
        {
            ReadOnlySpan<float> window = samples.Around((int)(step * StepSeconds * sampleRate), reach);
            curve[step] = MathF.Sqrt(2 * TensorPrimitives.SumOfSquares(window) / ((2 * reach) + 1));
        }

        return curve;
    }

    /// <summary>The first step that is within 10% of all that follows in half as long again as the note has sounded.</summary>
    private static (int Step, float Peak) FindPlateau(float[] curve, float loudest)
    {
        int first = Array.FindIndex(curve, value => value >= MinPlateau * loudest);
        int onset = (int)CrossingBefore(curve, first, Audible * loudest);
        for (int step = first; ; step++)
        {
            int ahead = Math.Min(curve.Length - step, Math.Max(MinPlateauSteps, (step - onset) / 2));
            float peak = TensorPrimitives.Max<float>(curve.AsSpan(step, ahead));
            if (curve[step] >= High * peak && curve[step] >= MinPlateau * loudest)
            {
                return (step, peak);
            }
        }
    }

    /// <summary>The level of the middle of the note, or 0 if it dies away.</summary>
    private static float HeldAmplitude(ReadOnlySpan<float> body, float peak)
    {
        int quarter = body.Length / 4;
        float held = Series.Median(body[quarter..^quarter]);
        bool falls = Series.Median(body.Slice(2 * quarter, quarter)) < DyingFall * Series.Median(body.Slice(quarter, quarter));
        return falls && held < DyingLevel * peak ? 0 : held;
    }

    private static (double Start, double Length) FindRelease(float[] curve, float held)
    {
        int fallStart = Array.FindLastIndex(curve, value => value >= High * held);
        double length = (FallAfter(curve, fallStart, Low * held) - fallStart) / (High - Low);
        return (fallStart - (Low * length), length);
    }

    /// <summary>Where the curve last rose through a level before a step that is at or above it, between steps.</summary>
    private static double CrossingBefore(float[] curve, int step, float level)
    {
        int below = Array.FindLastIndex(curve, step, value => value < level);
        return below < 0 ? 0 : below + ((level - curve[below]) / (curve[below + 1] - curve[below]));
    }

    /// <summary>The first later step under a level, or the end.</summary>
    private static int FallAfter(float[] curve, int step, float level) =>
        Array.FindIndex(curve, step, value => value < level) is >= 0 and int below ? below : curve.Length - 1;
}
