using NumFlat;

namespace Solfa;

/// <summary>
/// Reshapes standardised features, group by group, so that directions in which a recording differs from itself shrink, and every
/// group ends with the same variance. A verse and a chorus share a genre, so what tells them apart cannot matter much.
/// </summary>
internal sealed class Whitener
{
    // Added to the variance within recordings, in every direction: a share of its mean, and a floor for clips of one excerpt.
    private const double Shrinkage = 0.4;
    private const double MinVariance = 0.05;

    private readonly Standardizer _standardizer;
    private readonly List<(Range Features, float[][] Axes)> _groups = [];

    public Whitener(IReadOnlyList<Example> examples, IReadOnlyList<int> groupSizes, float exponent = 1)
    {
        RecordingFeatures[] recordings = [.. examples.Select(example => example.Features)];
        _standardizer =
            Standardizer.ByDeviation([.. recordings.Select(recording => recording.Whole)]) with { Exponent = exponent };
        float[][] wholes = [.. recordings.Select(recording => _standardizer.Apply(recording.Whole))];
        int start = 0;
        foreach (int size in groupSizes)
        {
            Range features = start..(start + size);
            float[][] axes = WhiteningAxes(DeviationsOf(recordings, features));
            double variance = wholes.Average(whole => Projections.Project(whole[features], axes).Sum(value => value * value));
            float scale = (float)(1 / Math.Sqrt((variance + 1e-6) * groupSizes.Count));
            _groups.Add((features, axes.Each(axis => Series.Scaled(axis, scale))));
            start += size;
        }
    }

    /// <summary>Standardises and whitens features. Those of the training set have a mean square length of 1.</summary>
    public float[] Apply(float[] features)
    {
        float[] standard = _standardizer.Apply(features);
        return [.. _groups.SelectMany(group => Projections.Project(standard[group.Features], group.Axes))];
    }

    /// <summary>A scorer of raw features that gives weighted sums of the whitened ones.</summary>
    public LinearScorer ToScorer(float[][] weights, float[] biases) => new(_standardizer, weights.Each(Unwhiten), biases);

    private static float[][] WhiteningAxes(float[][] deviations)
    {
        double meanVariance = deviations.Sum(deviation => (double)Series.Dot(deviation, deviation)) / deviations[0].Length;
        Mat<double> covariance = Scatter.Of(deviations, (Shrinkage * meanVariance) + MinVariance);
        return [.. covariance.Cholesky().L.Inverse().Rows.Select(Scatter.ToFloats)];
    }

    private float[] Unwhiten(float[] weights) =>
        [.. _groups.SelectMany(group => Series.Combine(group.Axes, weights[group.Features]))];

    /// <summary>Each excerpt less its recording, scaled so that their scatter is the mean covariance within one.</summary>
    private float[][] DeviationsOf(RecordingFeatures[] recordings, Range features)
    {
        float[] scales = _standardizer.Scales[features];
        int withExcerpts = recordings.Count(recording => recording.Excerpts.Count > 0);

        // A row of zeros gives the scatter its size where there are no excerpts at all.
        List<float[]> deviations = [new float[scales.Length]];
        foreach ((float[] whole, IReadOnlyList<Excerpt> excerpts) in recordings)
        {
            float totalWeight = excerpts.Sum(excerpt => excerpt.Weight) * withExcerpts;
            foreach (Excerpt excerpt in excerpts)
            {
                float share = MathF.Sqrt(excerpt.Weight / totalWeight);
                deviations.Add(Series.Product(Series.Difference(excerpt.Values[features], whole[features], share), scales));
            }
        }

        return [.. deviations];
    }
}
