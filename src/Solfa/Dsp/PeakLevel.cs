namespace Solfa;

/// <summary>The level of the recent past, for features to be measured against: it rises at once and falls slowly.</summary>
/// <param name="hopSeconds">The time from one call to the next.</param>
internal sealed class PeakLevel(double hopSeconds)
{
    private const double FallDecibelsPerSecond = 5;
    private const float Floor = 1e-6f;

    private readonly float _fall = (float)Decibels.ToAmplitude(-FallDecibelsPerSecond * hopSeconds);
    private float _level;

    /// <summary>Takes a frame's largest magnitude and gives the level, which is never zero.</summary>
    public float Follow(float peak) => _level = Math.Max(Math.Max(peak, Floor), _level * _fall);
}
