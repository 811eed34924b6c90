namespace Solfa;

/// <summary>A regular wavering of pitch.</summary>
/// <param name="RateHertz">Cycles a second.</param>
/// <param name="ExtentCents">How far the pitch swings to either side of its centre.</param>
public readonly record struct Vibrato(double RateHertz, double ExtentCents);
