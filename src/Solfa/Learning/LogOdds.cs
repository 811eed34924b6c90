namespace Solfa;

/// <summary>Turns a network's outputs into probabilities.</summary>
internal static class LogOdds
{
    public static float ToProbability(float logOdds) => 1 / (1 + MathF.Exp(-logOdds));

    /// <summary>Shifts the scores of exclusive answers, in place, to be the logs of probabilities that sum to 1.</summary>
    public static void Normalize(Span<float> scores)
    {
        float largest = Simd.Max(scores), sum = 0;
        foreach (float score in scores)
        {
            sum += MathF.Exp(Math.Max(score - largest, -30));
        }

        float total = largest + MathF.Log(sum);
        foreach (ref float score in scores)
        {
            score -= total;
        }
    }
}
