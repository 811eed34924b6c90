namespace Solfa;

/// <summary>The recent peak of a level: it rises at once and falls by 3 dB a second, so it needs no look-ahead.</summary>
internal sealed class LevelFollower(double stepSeconds)
{
    private const double FallDecibelsPerSecond = 3;

    // Under the noise of any recording, so that only digital silence reaches it.
    private const float Floor = 1e-6f;

    private readonly float _fallPerStep = (float)Decibels.ToAmplitude(-FallDecibelsPerSecond * stepSeconds);

    public float Value { get; set; }

    public float Follow(float level) => Value = Math.Max(Math.Max(level, Floor), Value * _fallPerStep);
}
