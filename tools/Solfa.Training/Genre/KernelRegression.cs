using System.Numerics.Tensors;
using NumFlat;

namespace Solfa.Training;

/// <summary>
/// Fits a <see cref="KernelScorer"/> by kernel ridge regression, in a space where a song's variants lie close together.
/// </summary>
internal static class KernelRegression
{
    private const double Ridge = 0.15;

    // The scatter among variants, along one direction, at which that direction's variance is halved.
    private const double VariantTolerance = 0.7;

    /// <param name="examples">The variants of each song in a row.</param>
    /// <param name="variants">How many each song has. Their weights sum to 1.</param>
    /// <param name="classes">The number of classes.</param>
    public static KernelScorer Fit(IReadOnlyList<Example> examples, int variants, int classes)
    {
        Example[][] songs = [.. examples.Chunk(variants)];
        float[] shares = [.. songs[0].Select(variant => variant.Weight)];
        LinearScorer projection = FitProjection(songs, shares);
        float[][] points = [.. songs.Select(
            song => Series.Combine([.. song.Select(variant => projection.Score(variant.Features.Whole))], shares))];

        // Every class counts alike: a song of a large class is fitted that much more loosely.
        Dictionary<int, int> sizes = songs.CountBy(song => song[0].Class).ToDictionary();
        CholeskyDecompositionDouble factors = MatrixBuilder.FromFunc(songs.Length, songs.Length, Kernel).Cholesky();
        return new KernelScorer(projection, points, [.. Enumerable.Range(0, classes).Select(WeightsOf)]);

        double Kernel(int row, int column) => KernelScorer.Nearness(points[row], points[column])
            + (row == column ? Ridge * sizes[songs[row][0].Class] * classes / songs.Length : 0);

        float[] WeightsOf(int label) =>
            Scatter.ToFloats(factors.Solve(songs.Select(song => song[0].Class == label ? 1.0 : 0).ToVector()));
    }

    /// <summary>
    /// Whitens, shrinks the directions in which variants differ, and keeps the principal components of the songs.
    /// </summary>
    private static LinearScorer FitProjection(Example[][] songs, float[] shares)
    {
        var whitener = new Whitener([.. songs.Select(song => song[0])], MusicFeatures.Instance.GroupSizes);
        float[][][] whitened =
            Array.ConvertAll(songs, song => Array.ConvertAll(song, variant => whitener.Apply(variant.Features.Whole)));
        float[][] means = [.. whitened.Select(song => Series.Combine(song, shares))];
        float[][] deviations = [.. whitened.SelectMany((song, index) =>
            song.Zip(shares, (variant, share) => Series.Difference(variant, means[index], MathF.Sqrt(share))))];
        float[][] lower = [.. Scatter.Of(deviations, VariantTolerance).Cholesky().L.Rows.Select(Scatter.ToFloats)];

        float[][] shrunk = means.Each(mean => SolveLower(lower, mean));
        float scale = 1 / MathF.Sqrt(shrunk.Average(song => Series.Dot(song, song)));
        float[][] axes = [.. Projections.PrincipalAxes(shrunk, varianceShare: 0.9999).Take(GenreModel.Axes)];
        return whitener.ToScorer(axes.Each(axis => Series.Scaled(SolveTransposed(lower, axis), scale)), new float[axes.Length]);
    }

    private static float[] SolveLower(float[][] lower, float[] vector)
    {
        var solution = new float[vector.Length];
        for (int row = 0; row < solution.Length; row++)
        {
            float known = TensorPrimitives.Dot<float>(lower[row].AsSpan(0, row), solution.AsSpan(0, row));
            solution[row] = (vector[row] - known) / lower[row][row];
        }

        return solution;
    }

    private static float[] SolveTransposed(float[][] lower, float[] vector)
    {
        float[] solution = [.. vector];
        for (int row = solution.Length - 1; row >= 0; row--)
        {
            solution[row] /= lower[row][row];
            TensorPrimitives.MultiplyAdd(
                lower[row].AsSpan(0, row), -solution[row], solution.AsSpan(0, row), solution.AsSpan(0, row));
        }

        return solution;
    }
}
