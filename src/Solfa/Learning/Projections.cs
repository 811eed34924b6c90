using System.Numerics.Tensors;
using NumFlat;

namespace Solfa;

/// <summary>
/// Principal components and linear discriminants. NumFlat has both, but not from fewer vectors than dimensions without a cubic
/// cost in the dimensions, nor with the ridge that a singular within-class scatter needs.
/// </summary>
internal static class Projections
{
    /// <summary>The unit directions of greatest variance, strongest first, until they hold a share of it.</summary>
    /// <param name="centered">Vectors whose mean is 0.</param>
    /// <param name="varianceShare">From 0 to 1.</param>
    public static float[][] PrincipalAxes(float[][] centered, double varianceShare)
    {
        bool isWide = centered.Length < centered[0].Length;
        EigenValueDecompositionDouble eigen = (isWide ? Scatter.Gram(centered) : Scatter.Of(centered)).Evd();
        List<float[]> axes = [];
        for (double missing = varianceShare * eigen.D.Sum(); axes.Count == 0 || (missing > 0 && axes.Count < eigen.D.Count);)
        {
            missing -= eigen.D[axes.Count];
            float[] vector = Scatter.ToFloats(eigen.V.Cols[axes.Count]);
            float[] axis = isWide ? Series.Combine(centered, vector) : vector;
            axes.Add(Series.Scaled(axis, 1 / (TensorPrimitives.Norm(axis) + 1e-20f)));
        }

        return [.. axes];
    }

    /// <summary>The directions that part the classes best, best first, scaled so that the variance within classes is 1.</summary>
    /// <param name="centered">Vectors whose mean is 0.</param>
    /// <param name="classOf">The class of each.</param>
    /// <param name="classes">How many classes there are. The axes are one fewer, or as many as the dimensions.</param>
    /// <param name="ridgeShare">
    /// Of the mean variance, added within classes. The default only makes that scatter invertible.
    /// </param>
    public static float[][] DiscriminantAxes(float[][] centered, int[] classOf, int classes, double ridgeShare = 1e-5)
    {
        float[][] means = ClassMeans(centered, classOf, classes);
        float share = 1 / MathF.Sqrt(centered.Length);
        float[][] between = [.. classOf.Select(label => Series.Scaled(means[label], share))];
        float[][] within = [.. centered.Select((vector, index) => Series.Difference(vector, means[classOf[index]], share))];
        double ridge = (ridgeShare * centered.Average(vector => Series.Dot(vector, vector) / vector.Length)) + 1e-12;
        GeneralizedEigenValueDecompositionDouble eigen = Scatter.Of(between).Gevd(Scatter.Of(within, ridge));
        return [.. eigen.V.Cols.Take(classes - 1).Select(Scatter.ToFloats)];
    }

    public static float[][] ClassMeans(float[][] vectors, int[] classOf, int classes) =>
    [
        .. Enumerable.Range(0, classes).Select(label =>
            Series.Average([.. vectors.Where((_, index) => classOf[index] == label)])),
    ];

    /// <summary>A vector's coordinates along some axes.</summary>
    public static float[] Project(float[] vector, float[][] axes) => axes.Each(axis => Series.Dot(axis, vector));
}
