namespace Solfa;

/// <summary>Conversions between amplitude ratios and decibels.</summary>
internal static class Decibels
{
    public static double ToAmplitude(double decibels) => Math.Pow(10, decibels / 20);

    /// <summary>Silence gives -200 dB rather than minus infinity.</summary>
    public static double FromAmplitude(double amplitude) => 20 * Math.Log10(Math.Max(amplitude, 1e-10));
}
