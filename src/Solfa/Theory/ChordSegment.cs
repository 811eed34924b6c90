namespace Solfa;

/// <summary>A stretch of a recording with one chord.</summary>
public sealed record ChordSegment : ISegment<ChordSegment>
{
    internal const string NoChordLabel = "N";
    internal const string NoChordName = "N.C.";

    internal ChordSegment(double startSeconds, double endSeconds, Chord? chord) =>
        (StartSeconds, EndSeconds, Chord) = (startSeconds, endSeconds, chord);

    /// <summary>When it starts.</summary>
    public double StartSeconds { get; internal init; }

    /// <summary>When it ends.</summary>
    public double EndSeconds { get; internal init; }

    /// <summary>The chord, or null for a rest, silence, noise or a lone melody.</summary>
    public Chord? Chord { get; internal init; }

    /// <summary>From 0 to 1, how sure Solfa is of the chord. One that a person set has 1.</summary>
    public double Confidence { get; internal init; } = 1;

    /// <summary>The Harte label, which is <c>N</c> for no chord.</summary>
    public string Label => Chord?.Label ?? NoChordLabel;

    /// <summary>The lead-sheet name, which is <c>N.C.</c> for no chord.</summary>
    public string Name => Chord?.Name ?? NoChordName;

    /// <summary>How long it lasts.</summary>
    public double Seconds => EndSeconds - StartSeconds;

    ChordSegment ISegment<ChordSegment>.Between(double startSeconds, double endSeconds) =>
        this with { StartSeconds = startSeconds, EndSeconds = endSeconds };
}
