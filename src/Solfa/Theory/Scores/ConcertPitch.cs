namespace Solfa;

/// <summary>The frequencies that a user may give A4.</summary>
public static class ConcertPitch
{
    /// <summary>The lowest.</summary>
    public const double MinHertz = 220;

    /// <summary>The highest.</summary>
    public const double MaxHertz = 880;

    internal static double Check(double a4Hertz) => a4Hertz is >= MinHertz and <= MaxHertz
        ? a4Hertz
        : throw new ArgumentOutOfRangeException(nameof(a4Hertz), a4Hertz, $"A4 must be from {MinHertz} to {MaxHertz} Hz.");

    internal static double SemitonesAbove440(double a4Hertz) => 12 * Math.Log2(a4Hertz / Pitch.StandardA4Hertz);
}
