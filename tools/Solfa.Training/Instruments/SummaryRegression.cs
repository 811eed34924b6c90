using NumFlat;

namespace Solfa.Training;

/// <summary>
/// Fits a scorer of <see cref="InstrumentSummary"/>s by kernel ridge regression. Every clip is learnt from, but only some are
/// kept as landmarks (Williams and Seeger, 2001).
/// </summary>
internal static class SummaryRegression
{
    private const int Landmarks = 1200;
    private const double Ridge = 0.3;

    // Added to the variance within instruments, in every direction.
    private const double Shrinkage = 0.4;

    // The points' mean square length, which sets how far a landmark's influence reaches.
    private const float Spread = 1.4f;

    public static KernelScorer Fit(IEnumerable<InstrumentExample> examples, Random random)
    {
        (float[] Values, int Class)[] clips =
        [
            .. from example in examples
               from label in Instruments.Labels.Index()
               where label.Item == FamilyOf(example.Label)
               select (InstrumentSummary.Of(new InstrumentFeatures(example.Frames)).First().Values, label.Index),
        ];
        random.Shuffle(clips);
        LinearScorer projection = FitProjection(clips);
        float[][] points = [.. clips.Select(clip => projection.Score(clip.Values))], landmarks = points[..Landmarks];

        // Every instrument counts alike. Each row is scaled by the root of its clip's weight.
        Dictionary<int, int> sizes = clips.CountBy(clip => clip.Class).ToDictionary();
        float[] roots = [.. clips.Select(clip => MathF.Sqrt((float)clips.Length / sizes.Count / sizes[clip.Class]))];
        float[][] nearness = landmarks.Each(landmark =>
            Series.Product(points.Each(point => KernelScorer.Nearness(point, landmark)), roots));
        Mat<double> smoothness = MatrixBuilder.FromFunc(
            Landmarks, Landmarks, (row, column) => Ridge * KernelScorer.Nearness(landmarks[row], landmarks[column]));

        // The landmarks are near enough to one another to leave the matrix singular after rounding.
        const double Jitter = 0.5;
        CholeskyDecompositionDouble factors = (Scatter.Gram(nearness, Jitter) + smoothness).Cholesky();
        return new KernelScorer(projection, landmarks, [.. Instruments.Labels.Select(WeightsOf)]);

        float[] WeightsOf(string label)
        {
            float[] wanted = [.. clips.Zip(roots, (clip, root) => Instruments.Labels[clip.Class] == FamilyOf(label) ? root : 0)];
            return Scatter.ToFloats(factors.Solve(Scatter.ToDoubles(Projections.Project(wanted, nearness))));
        }
    }

    /// <summary>
    /// An instrument that is known from one source alone would be told by how that was recorded. It shares its nearest
    /// relative's score, which leaves the choice between them to the networks, whose training guards against that.
    /// </summary>
    private static string FamilyOf(string label) => label switch { "dizi" => "flute", "erhu" => "violin", _ => label };

    /// <summary>Shrinks the directions in which clips of one instrument differ.</summary>
    private static LinearScorer FitProjection((float[] Values, int Class)[] clips)
    {
        var standardizer = Standardizer.ByDeviation([.. clips.Select(clip => clip.Values)]);
        float[][][] byClass =
            [.. clips.GroupBy(clip => clip.Class, clip => standardizer.Apply(clip.Values)).Select(Enumerable.ToArray)];
        float share = 1 / MathF.Sqrt(clips.Length);
        float[][] deviations =
        [
            .. from members in byClass
               let mean = Series.Average(members)
               from member in members
               select Series.Difference(member, mean, share),
        ];
        float[][] axes = [.. Scatter.Of(deviations, Shrinkage).Cholesky().L.Inverse().Rows.Select(Scatter.ToFloats)];
        float meanSquare = byClass.SelectMany(members => members)
            .Average(member => Projections.Project(member, axes).Sum(value => value * value));
        return new LinearScorer(
            standardizer, axes.Each(axis => Series.Scaled(axis, MathF.Sqrt(Spread / meanSquare))), new float[axes.Length]);
    }
}
