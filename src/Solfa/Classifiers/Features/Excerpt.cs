namespace Solfa;

/// <summary>A stretch of a recording, such as one call or a few seconds of music, described by numbers.</summary>
/// <param name="StartSeconds">Where it starts.</param>
/// <param name="EndSeconds">Where it ends. It may overlap the next.</param>
/// <param name="Weight">How much it counts beside the recording's other excerpts.</param>
/// <param name="Values">Its features.</param>
internal sealed record Excerpt(double StartSeconds, double EndSeconds, float Weight, float[] Values);
