using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>
/// Finds how far a stream is tuned from A4 = 440 Hz. Each clear spectral peak is a vector whose angle is its place between two
/// semitones, and the tuning is the angle of their sum.
/// </summary>
/// <param name="binHertz">The spacing of the spectra's bins.</param>
/// <param name="hopSeconds">The time from one spectrum to the next.</param>
internal sealed class TuningEstimator(double binHertz, double hopSeconds)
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

    private readonly double _retention = Math.Exp(-hopSeconds / MemorySeconds);
    private Complex _recent;
    private Complex _overall;
    private double _total;

    /// <summary>The tuning of the last half minute or so, in semitones above standard.</summary>
    public double RecentSemitones { get; private set; }

    public double RecentHertz => ToHertz(RecentSemitones);

    /// <summary>A4 over the whole stream; 440 Hz where nothing is pitched.</summary>
    public double OverallHertz => ToHertz(_overall.Magnitude > MinShare * _total ? SemitonesOf(_overall) : 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<float> magnitudes)
    {
        Complex sum = 0;
        int width = (int)(BandHertz / binHertz);
        for (int start = (int)(LowestHertz / binHertz); start * binHertz < HighestHertz; start += width)
        {
            float bandSum = TensorPrimitives.Sum(magnitudes.Slice(start, width)), threshold = PeakToMean * bandSum / width;
            _total += bandSum;
            for (int bin = start; bin < start + width; bin++)
            {
                float peak = magnitudes[bin];
                if (peak > threshold && peak > magnitudes[bin - 1] && peak >= magnitudes[bin + 1])
                {
                    double offset = Spectrum.VertexOffset(Log(magnitudes[bin - 1]), Log(peak), Log(magnitudes[bin + 1]));
                    sum += Complex.FromPolarCoordinates(peak, Math.Tau * Pitch.FromHertz((bin + offset) * binHertz).Cents / 100);
                }
            }
        }

        _overall += sum;
        _recent = (_retention * _recent) + sum;
        RecentSemitones = SemitonesOf(_recent);
    }

    private static double ToHertz(double semitones) => new Pitch(69 + semitones).ToHertz();

    private static float Log(float magnitude) => MathF.Log(magnitude + 1e-30f);

    private double SemitonesOf(Complex sum)
    {
        double nearestStandard = sum.Phase / Math.Tau;
        double nearestRecent = nearestStandard + Math.Round(RecentSemitones - nearestStandard);
        return Math.Abs(nearestRecent) <= MaxSemitones ? nearestRecent : nearestStandard;
    }
}
