namespace Solfa;

internal static partial class Series
{
    /// <summary>The values within some reach of a place, as far as the series goes.</summary>
    public static ReadOnlySpan<float> Around(this ReadOnlySpan<float> values, int place, int reach) =>
        values[Math.Clamp(place - reach, 0, values.Length)..Math.Clamp(place + reach + 1, 0, values.Length)];

    /// <summary>The middle value, or the lower of the middle two; 0 if there are none.</summary>
    public static float Median(ReadOnlySpan<float> values) => values.IsEmpty ? 0 : Quantile(values.ToArray(), 0.5);
}
