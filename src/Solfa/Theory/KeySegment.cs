namespace Solfa;

/// <summary>A stretch of a recording in one key.</summary>
public sealed record KeySegment : ISegment<KeySegment>
{
    internal KeySegment(double startSeconds, double endSeconds, Key key) =>
        (StartSeconds, EndSeconds, Key) = (startSeconds, endSeconds, key);

    /// <summary>When it starts.</summary>
    public double StartSeconds { get; }

    /// <summary>When it ends.</summary>
    public double EndSeconds { get; }

    /// <summary>The key.</summary>
    public Key Key { get; }

    KeySegment ISegment<KeySegment>.Between(double startSeconds, double endSeconds) => new(startSeconds, endSeconds, Key);
}
