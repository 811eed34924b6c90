namespace Solfa;

/// <summary>A chord symbol of a <see cref="Score"/>, for as long as it holds.</summary>
public sealed record ScoreChord
{
    internal ScoreChord(Chord? chord, double startBeat, double beats) =>
        (Chord, StartBeat, DurationBeats) = (chord, startBeat, beats);

    /// <summary>The chord as it sounds, or null where the harmony stops.</summary>
    public Chord? Chord { get; internal init; }

    /// <summary>Where it starts, in quarter notes from the start of the score.</summary>
    public double StartBeat { get; internal init; }

    /// <summary>Its length in quarter notes.</summary>
    public double DurationBeats { get; internal init; }

    /// <summary>When it starts.</summary>
    public double StartSeconds { get; internal init; }

    /// <summary>When it ends.</summary>
    public double EndSeconds { get; internal init; }

    /// <summary>From 0 to 1, how sure Solfa is of it. A chord that somebody wrote has 1.</summary>
    public double Confidence { get; internal init; } = 1;

    internal double EndBeat => StartBeat + DurationBeats;
}
