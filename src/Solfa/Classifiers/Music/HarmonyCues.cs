using System.Numerics.Tensors;

namespace Solfa;

/// <summary>The chords and scales of a window of music, in terms that do not depend on its key or tuning.</summary>
internal static class HarmonyCues
{
    private const int PitchClasses = 12;
    private const int BinsPerSemitone = MusicWindow.BinsPerOctave / PitchClasses;

    private static readonly float[][] Triads = [.. Transpositions([0, 4, 7]), .. Transpositions([0, 3, 7])];

    // A note, a fifth, triads and sevenths, a cluster, and the major and pentatonic scales.
    private static readonly float[][][] Shapes = Array.ConvertAll<int[], float[][]>(
        [
            [0], [0, 7], [0, 4, 7], [0, 3, 7], [0, 5, 7], [0, 4, 7, 10], [0, 3, 7, 10], [0, 4, 7, 11], [0, 3, 6, 9],
            [0, 1, 2], [0, 2, 4, 5, 7, 9, 11], [0, 3, 5, 7, 10],
        ],
        Transpositions);

    private static readonly int[] SpanSteps = [2, 8, 32, MusicWindow.Steps];

    public static float[][] Of(MusicWindow window)
    {
        float[][] semitones = TunedSemitones(window.Salience);
        float[][] bass = semitones[..PitchClasses];
        float[][] chroma = Fold(semitones[PitchClasses..^PitchClasses], PitchClasses);
        float[][] fineChroma = Fold(window.Salience[..^MusicWindow.BinsPerOctave], MusicWindow.BinsPerOctave);
        return
        [
            [.. SpanSteps.SelectMany(steps => ShapeFits(ProfilesOf(chroma, steps)))],
            ScaleDegrees(chroma, bass),
            [.. Enumerable.Range(1, PitchClasses).SelectMany(cycles => Evenness(fineChroma, cycles))],
        ];
    }

    private static float[][] Transpositions(int[] intervals) =>
        [.. Enumerable.Range(0, PitchClasses).Select(root => Template(intervals, root))];

    private static float[] Template(int[] intervals, int root)
    {
        var template = new float[PitchClasses];
        foreach (int interval in intervals)
        {
            template[(root + interval) % PitchClasses] = 1;
        }

        return Series.Normalized(template);
    }

    /// <summary>Of each semitone's three bins, the one where this window's tuning puts the notes.</summary>
    private static float[][] TunedSemitones(float[][] salience)
    {
        int tuning = TensorPrimitives.IndexOfMax(Fold(salience, BinsPerSemitone).Each(Series.Mean));
        return Every(salience, BinsPerSemitone, tuning);
    }

    /// <summary>Sums the rows that lie whole periods apart.</summary>
    private static float[][] Fold(float[][] rows, int period) =>
        [.. Enumerable.Range(0, period).Select(first => Series.Sum(Every(rows, period, first)))];

    private static float[][] Every(float[][] rows, int period, int first) =>
        [.. Enumerable.Range(0, rows.Length / period).Select(cycle => rows[first + (cycle * period)])];

    /// <summary>The normalised pitch-class profile of every run of some steps.</summary>
    private static float[][] ProfilesOf(float[][] chroma, int steps) =>
        Series.Transpose(chroma.Each(series => Series.Downsample(series, steps))).Each(Series.Normalized);

    /// <summary>How well each shape fits the profiles, on whichever root suits it best at each moment.</summary>
    private static IEnumerable<float> ShapeFits(float[][] profiles)
    {
        float[][] pitchClasses = Series.Transpose(profiles);
        foreach (float[][] shape in Shapes)
        {
            var best = new float[profiles.Length];
            foreach (float[] template in shape)
            {
                TensorPrimitives.Max(best, Series.Combine(pitchClasses, template), best);
            }

            yield return Series.Mean(best);
        }
    }

    /// <summary>
    /// How much each degree above the window's home chord is used, above and in the bass, and how much that varies.
    /// </summary>
    private static float[] ScaleDegrees(float[][] chroma, float[][] bass)
    {
        float[] upper = chroma.Each(Series.Mean), lower = bass.Each(Series.Mean);
        float[] both = Series.Sum([upper, lower]);
        int home = TensorPrimitives.IndexOfMax(Triads.Each(triad => Series.Dot(triad, both))) % PitchClasses;
        float[] variation = Series.Transpose(ProfilesOf(chroma, steps: 4)).Each(Series.Deviation);
        float[][] profiles = [Series.Normalized(upper), Series.Normalized(lower), variation];
        return [.. profiles.SelectMany(profile => profile[home..].Concat(profile[..home]))];
    }

    /// <summary>
    /// The strength of the pattern that repeats some times in the octave, over short spans and long: 5 cycles mean diatonic
    /// music, and 12 that the notes are in tune.
    /// </summary>
    private static IEnumerable<float> Evenness(float[][] fineChroma, int cycles)
    {
        float[] halfTurns = [.. fineChroma.Select((_, bin) => 2f * cycles * bin / fineChroma.Length)];
        float[] real = Series.Combine(fineChroma, Array.ConvertAll(halfTurns, float.CosPi));
        float[] imaginary = Series.Combine(fineChroma, Array.ConvertAll(halfTurns, float.SinPi));
        float total = fineChroma.Sum(Series.Mean) + 1e-3f;
        foreach (int steps in SpanSteps)
        {
            float[] strengths = Series.Downsample(real, steps);
            TensorPrimitives.Hypot<float>(strengths, Series.Downsample(imaginary, steps), strengths);
            yield return MathF.Log((Series.Mean(strengths) / total) + 0.005f);
        }
    }
}
