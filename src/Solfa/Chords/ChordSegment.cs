namespace Solfa;

/// <summary>A stretch of a recording with one chord.</summary>
/// <param name="StartSeconds">When it starts.</param>
/// <param name="EndSeconds">When it ends.</param>
/// <param name="Chord">The chord, or null for silence, noise or a lone melody.</param>
public readonly record struct ChordSegment(double StartSeconds, double EndSeconds, Chord? Chord)
{
    internal const string NoChordLabel = "N";
    internal const string NoChordName = "N.C.";

    /// <summary>The Harte label, which is <c>N</c> for no chord.</summary>
    public string Label => Chord?.Label ?? NoChordLabel;

    /// <summary>The lead-sheet name, which is <c>N.C.</c> for no chord.</summary>
    public string Name => Chord?.Name ?? NoChordName;

    internal double Seconds => EndSeconds - StartSeconds;
}
