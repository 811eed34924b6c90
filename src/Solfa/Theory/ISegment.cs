namespace Solfa;

/// <summary>A stretch of a recording in which one thing holds, such as a chord or a key.</summary>
internal interface ISegment<TSelf>
    where TSelf : ISegment<TSelf>
{
    double StartSeconds { get; }

    double EndSeconds { get; }

    /// <summary>The same thing over another stretch.</summary>
    TSelf Between(double startSeconds, double endSeconds);
}
