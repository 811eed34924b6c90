using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Shifts and scales each feature, and limits it so that one wild value cannot decide an answer.</summary>
internal sealed record Standardizer(float[] Means, float[] Scales)
{
    private const float Limit = 6;

    // Keeps the rounding noise of a constant feature from being blown up.
    private const float MinDeviation = 1e-4f;

    /// <summary>
    /// The power that the sizes are then raised to. Under 1, many small agreements outweigh one large difference.
    /// </summary>
    public float Exponent { get; init; } = 1;

    /// <summary>Gives every feature a mean of 0 and a standard deviation of 1.</summary>
    public static Standardizer ByDeviation(float[][] vectors) => Fit(vectors, Series.Deviation);

    /// <summary>Gives every feature a mean of 0 and a range of 1.</summary>
    public static Standardizer ByRange(float[][] vectors) => Fit(vectors, feature => feature.Max() - feature.Min());

    public float[] Apply(float[] features)
    {
        var standard = new float[features.Length];
        TensorPrimitives.Subtract(features, Means, standard);
        TensorPrimitives.Multiply(standard, Scales, standard);
        TensorPrimitives.Clamp(standard, -Limit, Limit, standard);
        return Exponent == 1
            ? standard
            : Array.ConvertAll(standard, value => MathF.CopySign(MathF.Pow(Math.Abs(value), Exponent), value));
    }

    private static Standardizer Fit(float[][] vectors, Func<float[], float> spreadOf)
    {
        float[][] features = Series.Transpose(vectors);
        return new Standardizer(features.Each(Series.Mean), features.Each(feature => 1 / (spreadOf(feature) + MinDeviation)));
    }
}
