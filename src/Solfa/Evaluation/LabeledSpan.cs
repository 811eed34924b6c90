namespace Solfa;

/// <summary>A stretch of time with a chord label.</summary>
/// <param name="StartSeconds">Where it starts.</param>
/// <param name="EndSeconds">Where it ends.</param>
/// <param name="Chord">Its label.</param>
public sealed record LabeledSpan(double StartSeconds, double EndSeconds, HarteChord Chord)
{
    /// <summary>One of Solfa's answers as a span.</summary>
    public static LabeledSpan Of(ChordSegment segment) =>
        new(segment.StartSeconds, segment.EndSeconds, HarteChord.Of(segment.Chord));
}
