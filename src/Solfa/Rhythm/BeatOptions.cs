namespace Solfa;

/// <summary>What is known already of a recording whose beats are sought.</summary>
public sealed record BeatOptions : AnalysisOptions
{
    /// <summary>The slowest tempo that may be given.</summary>
    public const double MinBeatsPerMinute = 20;

    /// <summary>The fastest tempo that may be given.</summary>
    public const double MaxBeatsPerMinute = 400;

    /// <summary>The metre to count bars in, in place of the one that is found.</summary>
    public Meter? Meter { get; init; }

    /// <summary>The tempo, in felt pulses: dotted quarters in 6/8. The beats still follow the playing as it drifts.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 20 to 400.</exception>
    public double? BeatsPerMinute { get; init => field = CheckTempo(value); }

    /// <summary>The frequency of A4, for hearing the changes of chord that mark the bars.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 220 to 880.</exception>
    public double? A4Hertz { get; init => field = value is { } hertz ? ConcertPitch.Check(hertz) : null; }

    internal static double? CheckTempo(double? value) => value is null or (>= MinBeatsPerMinute and <= MaxBeatsPerMinute)
        ? value
        : throw new ArgumentOutOfRangeException(
            nameof(value), value, $"The tempo must be from {MinBeatsPerMinute} to {MaxBeatsPerMinute} beats a minute.");
}
