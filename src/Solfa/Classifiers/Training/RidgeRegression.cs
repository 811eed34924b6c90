using NumFlat;

namespace Solfa;

/// <summary>Regresses each class's indicator on whitened features, which gives a shrunk linear discriminant.</summary>
internal static class RidgeRegression
{
    // The features' mean square length is 1, so one value serves every feature set, and matters less as examples grow in number.
    private const double Ridge = 0.7;

    public static LinearScorer Fit(
        IReadOnlyList<Example> examples, int classes, IReadOnlyList<int> groupSizes, float exponent = 1)
    {
        var whitener = new Whitener(examples, groupSizes, exponent);
        float[] weights = Example.BalancedWeights(examples);
        float[] roots = Series.Sqrt(weights);
        float total = weights.Sum();
        float[][] rows = [.. examples.Select(example => whitener.Apply(example.Features.Whole))];
        float[] mean = Series.Combine(rows, Series.Scaled(weights, 1 / total));
        rows = [.. rows.Select((row, index) => Series.Difference(row, mean, roots[index]))];

        Func<float[], float[]> solve = SolverFor(rows);
        var coefficients = new float[classes][];
        var biases = new float[classes];
        for (int label = 0; label < classes; label++)
        {
            float[] indicator = [.. examples.Select(example => example.Class == label ? 1f : 0)];
            float share = Series.Dot(indicator, weights) / total;
            coefficients[label] = solve([.. indicator.Select((value, index) => (value - share) * roots[index])]);
            biases[label] = share - Series.Dot(coefficients[label], mean);
        }

        return whitener.ToScorer(coefficients, biases);
    }

    /// <summary>From targets to coefficients, by whichever of two equal forms has the smaller matrix.</summary>
    private static Func<float[], float[]> SolverFor(float[][] rows)
    {
        bool isWide = rows.Length < rows[0].Length;
        CholeskyDecompositionDouble factors = (isWide ? Scatter.Gram(rows, Ridge) : Scatter.Of(rows, Ridge)).Cholesky();
        return targets => isWide ? Series.Combine(rows, Solve(targets)) : Solve(Series.Combine(rows, targets));

        float[] Solve(float[] vector) => Scatter.ToFloats(factors.Solve(Scatter.ToDoubles(vector)));
    }
}
