using System.Numerics;
using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// Finds how far a stream is tuned from A4 = 440 Hz. Each clear spectral peak is a vector whose angle is its place between two
/// semitones, and the tuning is the angle of their sum.
/// </summary>
/// <param name="binHertz">The spacing of the spectra's bins.</param>
/// <param name="hopSeconds">The time from one spectrum to the next.</param>
/// <param name="a4Hertz">The tuning, if it is known: then nothing is estimated.</param>
internal sealed class TuningEstimator(double binHertz, double hopSeconds, double? a4Hertz = null)
{
    // Lower peaks are too blurred, and higher ones are mostly upper partials, which are not equally tempered.
    private const double LowestHertz = 100;
    private const double HighestHertz = 1600;
    private const double BandHertz = 62.5;
    private const float PeakToMean = 3.5f;
    private const double MemorySeconds = 20;

    // The sum of the peaks must be this share of the spectrum to count as a tuning rather than as chance.
    private const double MinShare = 0.001;

    // Near a quarter tone, the estimate stays on the side that it is on, so that chords do not jump by a semitone.
    private const double MaxSemitones = 0.53;

    private readonly float _retention = (float)Math.Exp(-hopSeconds / MemorySeconds);
    private Vector2 _recent;
    private Vector2 _overall;
    private double _total;

    /// <summary>The tuning of the last half minute or so, in semitones above standard.</summary>
    public double RecentSemitones { get; private set; } = a4Hertz is { } hertz ? Pitch.FromHertz(hertz).Midi - 69 : 0;

    public double RecentHertz => a4Hertz ?? ToHertz(RecentSemitones);

    /// <summary>A4 over the whole stream; 440 Hz where nothing is pitched.</summary>
    public double OverallHertz => a4Hertz ?? ToHertz(_overall.Length() > MinShare * _total ? SemitonesOf(_overall) : 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<float> magnitudes)
    {
        if (a4Hertz is not null)
        {
            return;
        }

        Vector2 sum = Vector2.Zero;
        int width = (int)(BandHertz / binHertz);
        for (int start = (int)(LowestHertz / binHertz); start * binHertz < HighestHertz; start += width)
        {
            float bandSum = Simd.Sum(magnitudes.Slice(start, width)), threshold = PeakToMean * bandSum / width;
            _total += bandSum;
            for (int bin = start; bin < start + width; bin++)
            {
                float peak = magnitudes[bin];
                if (peak > threshold && peak > magnitudes[bin - 1] && peak >= magnitudes[bin + 1])
                {
                    sum += peak * DirectionOfPeak(magnitudes, bin);
                }
            }
        }

        _overall += sum;
        _recent = (_retention * _recent) + sum;
        RecentSemitones = SemitonesOf(_recent);
    }

    private static double ToHertz(double semitones) => new Pitch(69 + semitones).ToHertz();

    private static float LogRatio(float magnitude, float peak) => MathF.Log((magnitude / peak) + 1e-30f);

    /// <summary>A unit vector that turns once with every semitone.</summary>
    private Vector2 DirectionOfPeak(ReadOnlySpan<float> magnitudes, int bin)
    {
        float peak = magnitudes[bin];
        double offset = Spectrum.VertexOffset(LogRatio(magnitudes[bin - 1], peak), 0, LogRatio(magnitudes[bin + 1], peak));
        float semitones = 12 * MathF.Log2((float)((bin + offset) * binHertz / Pitch.StandardA4Hertz));
        float angle = MathF.Tau * (semitones - MathF.Round(semitones));
        return new Vector2(MathF.Cos(angle), MathF.Sin(angle));
    }

    private double SemitonesOf(Vector2 sum)
    {
        double nearestStandard = Math.Atan2(sum.Y, sum.X) / Math.Tau;
        double nearestRecent = nearestStandard + Math.Round(RecentSemitones - nearestStandard);
        return Math.Abs(nearestRecent) <= MaxSemitones ? nearestRecent : nearestStandard;
    }
}
