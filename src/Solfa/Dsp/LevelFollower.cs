namespace Solfa;

/// <summary>
/// The recent peak of a level, for features to be measured against. It rises at once, so it needs no look-ahead.
/// </summary>
/// <param name="stepSeconds">The time from one call to the next.</param>
/// <param name="fallDecibelsPerSecond">How fast it forgets a peak.</param>
internal sealed class LevelFollower(double stepSeconds, double fallDecibelsPerSecond = 3)
{
    // Under the noise of any recording, so that only digital silence reaches it.
    private const float Floor = 1e-6f;

    private readonly float _fallPerStep = (float)Decibels.ToAmplitude(-fallDecibelsPerSecond * stepSeconds);

    public float Value { get; set; } = Floor;

    /// <summary>Takes the next level and gives the recent peak, which is never zero.</summary>
    public float Follow(float level) => Value = Math.Max(Math.Max(level, Floor), Value * _fallPerStep);
}
