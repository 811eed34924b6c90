using System.Numerics.Tensors;

namespace Solfa;

/// <summary>
/// How the partials of a window of music behave: how long they hold, how they bend, and the patterns that they make.
/// </summary>
internal static class SalienceCues
{
    private const int MaxBendBins = 2;

    // The first lag at which two frames share no samples.
    private const int SeparateSteps = 3;

    private static readonly Dct Ripples = new(MusicWindow.PitchBins, MusicWindow.PitchBins);

    // The narrow band round 120 is the ripple of a semitone.
    private static readonly int[] RippleEdges = [0, 8, 15, 26, 38, 52, 68, 86, 105, 116, 125, 142, 180];
    private static readonly int[] HoldSteps = [1, 2, 4, 8, 16, 32, 64];

    public static float[][] Of(MusicWindow window)
    {
        float[][] ripples = Ripples.Transform(window.Salience);
        return
        [
            [.. RippleEdges.Zip(RippleEdges.Skip(1)).SelectMany(band => window.StepModulation(ripples[band.First..band.Second]))],
            [.. window.SalienceOctaves.SelectMany(Holding)],
            [.. Bending(window, steps: 1), .. Bending(window, steps: 2)],
        ];
    }

    /// <summary>
    /// How much partials under 1.6 kHz come, last a while and go: well above 0 in music, and near it in noise or hum.
    /// </summary>
    public static float NotePersistence(MusicWindow window) =>
        window.Transform.Autocorrelation(window.Salience[..^MusicWindow.BinsPerOctave])[SeparateSteps];

    private static float[] Holding(float[][] octave)
    {
        float energy = octave.Sum(bin => Series.Dot(bin, bin)) + 1e-3f;
        return [MathF.Log(energy), .. HoldSteps.Select(steps => octave.Sum(bin => Series.LaggedDot(bin, bin, steps)) / energy)];
    }

    /// <summary>
    /// The size, direction and smoothness of each octave's bends, and whether the next octave shares them, as in a voice.
    /// </summary>
    private static IEnumerable<float> Bending(MusicWindow window, int steps)
    {
        float[][] bends = [.. window.SalienceOctaves.Select(octave => Bends(octave, steps))];
        return bends.SelectMany((bend, octave) => DescribeBends(bend, bends[(octave + 1) % bends.Length]));
    }

    private static float[] DescribeBends(float[] bends, float[] nextOctave)
    {
        float energy = Series.Dot(bends, bends) + 1e-2f;
        return
        [
            TensorPrimitives.SumOfMagnitudes<float>(bends) / bends.Length,
            Series.Mean(bends),
            Series.LaggedDot(bends, bends, 1) / energy,
            Series.Dot(bends, nextOctave) / energy,
        ];
    }

    /// <summary>
    /// How many bins the partials have moved over some steps: the mean of the shifts, each weighted by how well it fits.
    /// </summary>
    private static float[] Bends(float[][] octave, int steps)
    {
        float[] moved = new float[MusicWindow.Steps - steps], total = new float[moved.Length], fit = new float[moved.Length];
        for (int shift = -MaxBendBins; shift <= MaxBendBins; shift++)
        {
            Array.Clear(fit);
            for (int bin = MaxBendBins; bin < octave.Length - MaxBendBins; bin++)
            {
                TensorPrimitives.MultiplyAdd(octave[bin].AsSpan(steps), octave[bin - shift].AsSpan(..^steps), fit, fit);
            }

            TensorPrimitives.MultiplyAdd(fit, shift, moved, moved);
            TensorPrimitives.Add(total, fit, total);
        }

        TensorPrimitives.Add(total, 0.05f, total);
        TensorPrimitives.Divide(moved, total, moved);
        return moved;
    }
}
