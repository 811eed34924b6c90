namespace Solfa;

/// <summary>A stretch of a recording that belongs to one class.</summary>
public sealed class ClassifiedSegment
{
    internal ClassifiedSegment(double startSeconds, double endSeconds, Classification classification) =>
        (StartSeconds, EndSeconds, Classification) = (startSeconds, endSeconds, classification);

    /// <summary>Where it starts.</summary>
    public double StartSeconds { get; }

    /// <summary>Where it ends, which is never after the next one starts.</summary>
    public double EndSeconds { get; }

    /// <summary>The answer for this stretch alone. It always has a label.</summary>
    public Classification Classification { get; }
}
