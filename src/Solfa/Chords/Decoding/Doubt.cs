namespace Solfa;

/// <summary>
/// How much repeats and habits count against what is heard. They count for little where that is clear, so that a real difference
/// or an unusual chord survives them.
/// </summary>
internal static class Doubt
{
    private const float ClearDiscount = 0.88f;
    private const float ClearProbability = 0.92f;

    /// <summary>Up to 1, from the probability of the likeliest answer.</summary>
    public static float Of(float highestProbability)
    {
        float clarity = Math.Min(1, highestProbability / ClearProbability);
        return 1 - (ClearDiscount * clarity * clarity);
    }
}
