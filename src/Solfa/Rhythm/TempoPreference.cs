namespace Solfa;

/// <summary>The tempo that a <see cref="BeatPath"/> leans towards, and how strongly.</summary>
/// <param name="PeriodSeconds">The time from one beat to the next.</param>
/// <param name="CostPerSecond">What each second costs at half or double that tempo.</param>
/// <param name="MaxOctaves">How far from that tempo the beats may stray at all.</param>
internal sealed record TempoPreference(double PeriodSeconds, double CostPerSecond, double MaxOctaves = double.PositiveInfinity)
{
    /// <summary>
    /// Where the music would bear half or double the tempo, listeners tap the one nearer to two beats a second.
    /// </summary>
    public static TempoPreference Listeners { get; } = new(0.54, 0.3);

    /// <summary>Outweighs all that half or double the tempo could gain, but lets the tempo drift.</summary>
    public static TempoPreference Firm(double periodSeconds) => new(periodSeconds, 6);

    /// <summary>Lets the tempo drift by a fifth, which rules out even three beats in the time of four.</summary>
    public static TempoPreference Known(double periodSeconds) => Firm(periodSeconds) with { MaxOctaves = 0.27 };

    public double CostOfBeat(double seconds)
    {
        double octaves = Math.Log2(seconds / PeriodSeconds);
        return Math.Abs(octaves) > MaxOctaves ? double.PositiveInfinity : CostPerSecond * seconds * Math.Pow(octaves, 2);
    }
}
