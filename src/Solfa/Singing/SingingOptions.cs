namespace Solfa;

/// <summary>Settings for <see cref="Singing"/>.</summary>
public sealed record SingingOptions : AnalysisOptions
{
    internal const double MaxLatencySeconds = 3600;

    /// <summary>Whether the take has its own key and tempo, and may cover only the opening of the score.</summary>
    public bool IsFree { get; init; }

    /// <summary>
    /// How far into the take the score starts: the delay of the equipment, plus any count-in. A free take ignores it.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is more than an hour either way.</exception>
    public double LatencySeconds
    {
        get;
        init => field = Math.Abs(value) <= MaxLatencySeconds
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "The latency must be within an hour.");
    }

    /// <summary>The frequency of A4 that the singer aims at, from 220 to 880 Hz; 440 by default.</summary>
    public double A4Hertz { get; init => field = ConcertPitch.Check(value); } = Pitch.StandardA4Hertz;

    /// <summary>How the sung pitch is found.</summary>
    public PitchMethod Method { get; init; }
}
