namespace Solfa.Training;

/// <summary>The draws that augmentation needs.</summary>
internal static class RandomExtensions
{
    public static double Uniform(this Random random, double low, double high) => low + ((high - low) * random.NextDouble());

    /// <summary>Uniform on a logarithmic scale, as suits frequencies and durations.</summary>
    public static double LogUniform(this Random random, double low, double high) =>
        low * Math.Pow(high / low, random.NextDouble());

    public static double Gaussian(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());

    public static bool Chance(this Random random, double probability) => random.NextDouble() < probability;

    public static T Pick<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];

    public static T Weighted<T>(this Random random, IReadOnlyList<(T Item, double Weight)> items)
    {
        double left = random.NextDouble() * items.Sum(item => item.Weight);
        return items.FirstOrDefault(item => (left -= item.Weight) < 0, items[^1]).Item;
    }
}
