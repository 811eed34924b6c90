using System.Numerics.Tensors;

namespace Solfa;

/// <summary>
/// Describes the picture that a call draws on a spectrogram: which way its edges run, how it repeats, and how long its syllables
/// and pauses are. A microphone or a distance changes these far less than it changes the spectrum.
/// </summary>
internal static class CallShapes
{
    private const int Directions = 8, Registers = 8, LengthOctaves = 8, BroadBands = 3;

    // An edge counts towards the directions within 45 degrees of its own.
    private const float DirectionFloor = 0.7f;

    // The ratio of powers, under the call's peak, over which edges are sought.
    private const float LevelRange = 300;

    private static readonly int[] FrameScales = [1, 3, 9, 27];
    private static readonly int[] LagEdges = [0, 1, 2, 3, 5, 8, 12, 18, 27, 40, 60, 90, 130];
    private static readonly int[] ShiftEdges = [-12, -8, -5, -3, -1, 0, 1, 2, 4, 6, 9, 13];
    private static readonly float[] SyllableThresholds = [0.1f, 0.3f, 0.6f];

    /// <summary>Gives groups of related values.</summary>
    /// <param name="power">Each band's power without the background, frame by frame, with a peak of 1.</param>
    public static float[][] Of(float[][] power)
    {
        float[][] amplitudes = power.Each(Series.Sqrt);
        float[][] levels = power.Each(band => Series.Log(Series.Scaled(band, LevelRange), 1));
        EdgeMap[] fine = [.. FrameScales.Select(frames => Edges(Coarsen(amplitudes, bands: 1, frames)))];
        EdgeMap[] broad = [.. FrameScales.Select(frames => Edges(Coarsen(amplitudes, BroadBands, frames)))];
        return
        [
            .. FrameScales[..^1].Select(frames => ByRegister(Edges(Coarsen(levels, bands: 1, frames)))),
            [.. fine.Concat(broad).SelectMany(Overall)],
            .. fine[..^1].Select(Successions),
            Repetition(amplitudes),
            [.. SyllableThresholds.SelectMany(threshold => Syllables(Series.Sqrt(Series.Sum(power)), threshold))],
        ];
    }

    private static float[][] Coarsen(float[][] picture, int bands, int frames) => Series.Merge(picture, bands)
        .Each(band => Series.Downsample([.. band, .. new float[(frames - (band.Length % frames)) % frames]], frames));

    /// <summary>Histograms of oriented gradients.</summary>
    private static EdgeMap Edges(float[][] picture)
    {
        int frames = picture[0].Length;
        float[] blank = new float[frames], floors = new float[frames], along = new float[frames];
        float[][] byBand = [.. Enumerable.Range(0, Directions).Select(_ => new float[picture.Length])];
        float[][] byFrame = byBand.Each(_ => new float[frames]);
        float total = (frames * picture.Sum(Series.Mean)) + 1e-9f;
        for (int band = 0; band < picture.Length; band++)
        {
            float[] upward =
                Series.Difference(picture.ElementAtOrDefault(band + 1) ?? blank, band > 0 ? picture[band - 1] : blank);
            float[] forward = Series.Change([0, .. picture[band], 0], 2);
            TensorPrimitives.Hypot<float>(upward, forward, floors);
            TensorPrimitives.Multiply(floors, -DirectionFloor, floors);
            for (int direction = 0; direction < Directions; direction++)
            {
                (float sine, float cosine) = float.SinCosPi(2f * direction / Directions);
                TensorPrimitives.MultiplyAdd(upward, cosine, floors, along);
                TensorPrimitives.MultiplyAdd(forward, sine, along, along);
                TensorPrimitives.Max(along, 0, along);
                TensorPrimitives.Add(byFrame[direction], along, byFrame[direction]);
                byBand[direction][band] = TensorPrimitives.Sum<float>(along) / total;
            }
        }

        return new EdgeMap(byBand, byFrame);
    }

    private static float[] Overall(EdgeMap edges) => Series.Log(edges.ByBand.Each(bands => bands.Sum()), 1e-3f);

    /// <summary>How strongly each direction is followed by each, which tells a hook from a sweep or a trill.</summary>
    private static float[] Successions(EdgeMap edges)
    {
        const int Lag = 2;
        float[][] series = edges.ByFrame.Each(frames => (float[])[.. frames, .. new float[Lag]]);
        float energy = series.Sum(frames => Series.Dot(frames, frames)) + 1e-12f;
        return Series.Sqrt([.. series.SelectMany(first => series.Select(next => Series.LaggedDot(first, next, Lag) / energy))]);
    }

    /// <summary>The registers overlap, so that a slightly higher bird of the same kind differs little.</summary>
    private static float[] ByRegister(EdgeMap edges) =>
    [
        .. edges.ByBand.SelectMany(bands =>
            Series.Sqrt(Series.Downsample(MovingMean(MovingMean(bands, -2, 3), -2, 3), CallFinder.Bands / Registers))),
    ];

    /// <summary>The picture's autocorrelation: how well it fits itself later, and higher or lower.</summary>
    private static float[] Repetition(float[][] picture)
    {
        float energy = picture.Sum(band => Series.Dot(band, band)) + 1e-9f;
        List<float> fits = [];
        foreach ((int firstLag, int endLag) in LagEdges.Zip(LagEdges.Skip(1)))
        {
            float[][] later = picture.Each(band => MovingMean(band, firstLag, endLag));
            fits.AddRange(ShiftEdges.Zip(
                ShiftEdges.Skip(1),
                (first, end) => Enumerable.Range(first, end - first).Average(shift => Fit(later, shift)) / energy));
        }

        return Series.Sqrt([.. fits]);

        float Fit(float[][] later, int shift)
        {
            float sum = 0;
            for (int band = Math.Max(0, -shift); band < Math.Min(picture.Length, picture.Length - shift); band++)
            {
                sum += Series.Dot(picture[band], later[band + shift]);
            }

            return sum;
        }
    }

    /// <summary>
    /// Histograms of the syllables' lengths and of the pauses' between them, by octave and by the time they take.
    /// </summary>
    private static float[] Syllables(float[] amplitudes, float threshold)
    {
        float[] smooth = MovingMean(amplitudes, -1, 2);
        float level = threshold * smooth.Max();
        int[] borders = [.. Enumerable.Range(0, smooth.Length + 1).Where(frame => IsOn(frame) != IsOn(frame - 1))];
        int[] lengths = [.. borders.Zip(borders.Skip(1), (start, end) => end - start)];
        return [.. Histogram(EveryOther(first: 0)), .. Histogram(EveryOther(first: 1))];

        int[] EveryOther(int first) => [.. lengths.Where((_, run) => run % 2 == first)];

        bool IsOn(int frame) => frame >= 0 && frame < smooth.Length && smooth[frame] > level;

        static IEnumerable<float> Histogram(int[] runs) => Enumerable.Range(1, LengthOctaves).Select(octave =>
            MathF.Sqrt(runs.Sum(run => run * MathF.Exp(-MathF.Pow(MathF.Log2(run) - octave, 2))) / (runs.Sum() + 1)));
    }

    /// <summary>For each place, the mean from one offset up to another, with zeros beyond the ends.</summary>
    private static float[] MovingMean(float[] series, int first, int end)
    {
        var sums = new double[series.Length + 1];
        for (int index = 0; index < series.Length; index++)
        {
            sums[index + 1] = sums[index] + series[index];
        }

        var means = new float[series.Length];
        for (int index = 0; index < means.Length; index++)
        {
            double sum = sums[Math.Clamp(index + end, 0, series.Length)] - sums[Math.Clamp(index + first, 0, series.Length)];
            means[index] = (float)(sum / (end - first));
        }

        return means;
    }

    /// <summary>For each direction, the strength of a picture's edges: in each band, over its sum; and in each frame.</summary>
    private sealed record EdgeMap(float[][] ByBand, float[][] ByFrame);
}
