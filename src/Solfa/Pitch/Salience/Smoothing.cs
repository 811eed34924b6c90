namespace Solfa;

/// <summary>How firmly a pitch line is held together, in natural-log units.</summary>
/// <param name="GlideCost">The cost of moving a third of a semitone in one frame.</param>
/// <param name="LeapCost">The cost of moving anywhere.</param>
/// <param name="LagFrames">The fewest later frames that a decision waits for.</param>
internal sealed record Smoothing(float GlideCost, float LeapCost, int LagFrames)
{
    /// <summary>Every frame takes its own likeliest pitch.</summary>
    public static Smoothing None { get; } = new(0, 0, LagFrames: 1);
}
