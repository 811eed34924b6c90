namespace Solfa;

/// <summary>What the <see cref="Aligner"/> expects of a singer's key and timing. Times are those of the take.</summary>
internal interface ISinger
{
    /// <summary>The stretch of time to align, which may reach past the ends of the take.</summary>
    (double Start, double End) Span { get; }

    /// <summary>The ways in which the first note may start at a moment, with the cost of each.</summary>
    IEnumerable<Hypothesis> Openings(double seconds, float midi, float attack);

    /// <summary>The places to which a singer may jump from a reading, as a sound starts after some silence.</summary>
    IEnumerable<Hypothesis> Jumps(Hypothesis from, double seconds, float midi, double pauseSeconds);

    /// <summary>Whether a reading's note should have given way to a written rest by now.</summary>
    bool IsResting(in Hypothesis reading, double seconds);

    /// <summary>The cost of moving on to the next note at a moment, and the key and pace that follow from it.</summary>
    /// <param name="reading">The hypothesis that is to move on.</param>
    /// <param name="seconds">The moment.</param>
    /// <param name="lastSungSeconds">When the voice was last heard.</param>
    Move MoveOn(in Hypothesis reading, double seconds, double lastSungSeconds);
}

/// <summary>A change to the next note.</summary>
/// <param name="Cost">How unlikely its timing is.</param>
/// <param name="IsOverdue">Whether waiting can only make the cost greater.</param>
/// <param name="Key">The key after it.</param>
/// <param name="Pace">The pace after it.</param>
internal readonly record struct Move(double Cost, bool IsOverdue, double Key, double Pace);
