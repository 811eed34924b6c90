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

    private readonly (Range Features, float[][] Axes)[] _groups;

    public Whitener(IReadOnlyList<Example> examples, IReadOnlyList<int> groupSizes)
    {
        Standardizer = Standardizer.ByDeviation([.. examples.Select(example => example.Features.Whole)]);
        float[][] wholes = [.. examples.Select(example => Standardizer.Apply(example.Features.Whole))];
        float[][] deviations = DeviationsOf(examples);
        _groups = new (Range, float[][])[groupSizes.Count];
        for (int group = 0, start = 0; group < _groups.Length; start += groupSizes[group++])
        {
            Range features = start..(start + groupSizes[group]);
            float[][] axes = WhiteningAxes(deviations.Each(deviation => deviation[features]));
            double variance = wholes.Average(whole => Projections.Project(whole[features], axes).Sum(value => value * value));
            _groups[group] =
                (features, axes.Each(axis => Series.Scaled(axis, (float)(1 / Math.Sqrt((variance + 1e-6) * _groups.Length)))));
        }
    }

    public Standardizer Standardizer { get; }

    /// <summary>Standardises and whitens features. Those of the training set have a mean square length of 1.</summary>
    public float[] Apply(float[] features)
    {
        float[] standard = Standardizer.Apply(features);
        return [.. _groups.SelectMany(group => Projections.Project(standard[group.Features], group.Axes))];
    }

    /// <summary>A scorer of raw features that gives weighted sums of the whitened ones.</summary>
    public LinearScorer ToScorer(float[][] weights, float[] biases) => new(
        Standardizer,
        weights.Each(row => _groups.SelectMany(group => Series.Combine(group.Axes, row[group.Features])).ToArray()),
        biases);

    private static float[][] WhiteningAxes(float[][] deviations)
    {
        double meanVariance = deviations.Sum(deviation => (double)Series.Dot(deviation, deviation)) / deviations[0].Length;
        Mat<double> covariance = Scatter.Of(deviations, (Shrinkage * meanVariance) + MinVariance);
        return [.. covariance.Cholesky().L.Inverse().Rows.Select(Scatter.ToFloats)];
    }

    /// <summary>Each excerpt less its recording, scaled so that their scatter is the mean covariance within a recording.</summary>
    private float[][] DeviationsOf(IReadOnlyList<Example> examples)
    {
        RecordingFeatures[] recordings =
            [.. examples.Select(example => example.Features).Where(features => features.Excerpts.Count > 0)];
        return
        [
            new float[Standardizer.Means.Length],
            .. from recording in recordings
               let total = recording.Excerpts.Sum(excerpt => excerpt.Weight) * recordings.Length
               from excerpt in recording.Excerpts
               let scale = MathF.Sqrt(excerpt.Weight / total)
               select Series.Product(Series.Difference(excerpt.Values, recording.Whole, scale), Standardizer.Scales),
        ];
    }
}
