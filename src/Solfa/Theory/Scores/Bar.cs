namespace Solfa;

/// <summary>One bar of a <see cref="Score"/>. A repeated bar appears once for each time that it is played.</summary>
public sealed record Bar
{
    internal Bar(double startBeat, double beats, Meter meter, Key key) =>
        (StartBeat, DurationBeats, Meter, Key) = (startBeat, beats, meter, key);

    /// <summary>Its place in playing order, from 1. A pickup counts as a bar.</summary>
    public int Number { get; internal init; }

    /// <summary>The number that it has in print, where a pickup is 0. An excerpt keeps these.</summary>
    public int PrintedNumber { get; internal init; }

    /// <summary>Where it starts, in quarter notes from the start of the score.</summary>
    public double StartBeat { get; internal init; }

    /// <summary>Its length in quarter notes, which in a pickup is less than its metre's.</summary>
    public double DurationBeats { get; internal init; }

    /// <summary>When it starts.</summary>
    public double StartSeconds { get; internal init; }

    /// <summary>When it ends.</summary>
    public double EndSeconds { get; internal init; }

    /// <summary>The time signature.</summary>
    public Meter Meter { get; }

    /// <summary>The key, as it sounds.</summary>
    public Key Key { get; internal init; }

    /// <summary>Whether eighths that are written even are played long and short.</summary>
    public bool IsSwung { get; internal init; }

    internal double EndBeat => StartBeat + DurationBeats;
}
