namespace Solfa;

/// <summary>What is known already of a recording whose key is sought.</summary>
public sealed record KeyOptions : AnalysisOptions
{
    /// <summary>The key to answer, in place of the one that is found.</summary>
    public Key? Key { get; init; }

    /// <summary>The frequency of A4, in place of the one that is estimated.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 220 to 880.</exception>
    public double? A4Hertz { get; init => field = value is { } hertz ? ConcertPitch.Check(hertz) : null; }
}
