namespace Solfa;

/// <summary>A labelled recording to learn from.</summary>
/// <param name="Features">Its description.</param>
/// <param name="Class">The index of its label.</param>
/// <param name="Group">
/// Recordings of one group, such as an artist or a place, are never split between training and validation.
/// </param>
/// <param name="Weight">How much it counts: less than 1 for each of several altered copies of a recording.</param>
internal sealed record Example(RecordingFeatures Features, int Class, string Group, float Weight = 1)
{
    // At 0 a class counts by its size and at 1 all count alike. Between, rare classes are heard without flooding the common ones.
    private const double Balance = 0.4;

    /// <summary>The examples' weights, raised for rare classes, with their total unchanged.</summary>
    public static float[] BalancedWeights(IReadOnlyList<Example> examples)
    {
        Dictionary<int, float> sizes =
            examples.AggregateBy(example => example.Class, 0f, (size, example) => size + example.Weight).ToDictionary();
        float[] weights = [.. examples.Select(example => (float)(example.Weight * Math.Pow(sizes[example.Class], -Balance)))];
        return Series.Scaled(weights, sizes.Values.Sum() / weights.Sum());
    }
}
