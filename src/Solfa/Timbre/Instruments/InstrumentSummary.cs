namespace Solfa;

/// <summary>
/// Sums up a few seconds of <see cref="InstrumentFeatures"/>: the mean and the deviation of each, and its mean in the clip's
/// first attack. Judged by its nearness to known sounds, it errs on other clips than the networks do.
/// </summary>
/// <param name="Values">The three for each feature.</param>
/// <param name="Weight">How much its frames count together.</param>
internal sealed record InstrumentSummary(float[] Values, float Weight)
{
    public const int Size = 3 * InstrumentFeatures.Size;

    // About as long as the clips that are learnt from, since a deviation grows with the length.
    private const int UsualFrames = 140;
    private const int AttackFrames = 8;

    /// <summary>One for each equal part of a clip.</summary>
    public static IEnumerable<InstrumentSummary> Of(InstrumentFeatures features)
    {
        float[] attack = Moments(features, 0, Math.Min(AttackFrames, features.Frames), isWeighted: false).Means;
        int parts = Math.Max(1, (int)Math.Round((double)features.Frames / UsualFrames));
        for (int part = 0; part < parts; part++)
        {
            (float[] means, float[] deviations, float weight) =
                Moments(features, part * features.Frames / parts, (part + 1) * features.Frames / parts, isWeighted: true);
            yield return new InstrumentSummary([.. means, .. deviations, .. attack], weight);
        }
    }

    private static (float[] Means, float[] Deviations, float Weight) Moments(
        InstrumentFeatures features, int first, int end, bool isWeighted)
    {
        float[] values = new float[InstrumentFeatures.Size], means = new float[values.Length], spreads = new float[values.Length];
        float total = 1e-6f;
        for (int frame = first; frame < end; frame++)
        {
            float weight = features.Write(frame, values) is var counted && isWeighted ? counted : 1;
            Simd.AddScaled(means, values, weight);
            Simd.Multiply(values, values, values);
            Simd.AddScaled(spreads, values, weight);
            total += weight;
        }

        for (int feature = 0; feature < means.Length; feature++)
        {
            means[feature] /= total;
            spreads[feature] = MathF.Sqrt(Math.Max(0, (spreads[feature] / total) - (means[feature] * means[feature])));
        }

        return (means, spreads, total);
    }
}
