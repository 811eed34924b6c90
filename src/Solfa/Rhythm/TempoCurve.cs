namespace Solfa;

/// <summary>The probability of each tempo that a listener might tap, along a recording.</summary>
internal sealed class TempoCurve
{
    public const int FramesPerStep = 10;

    // No moment can rule a tempo out.
    private const float TempoFloor = 0.02f;

    private readonly FrameSeries _steps = new(BeatNetwork.TempoBins, FramesPerStep * BeatFeatures.HopSeconds);

    /// <summary>Adds a step: the probability of each of the network's tempo bins.</summary>
    public void Add(ReadOnlySpan<float> probabilities) => _steps.Add(probabilities);

    /// <param name="frame">A frame of <see cref="BeatFeatures"/>.</param>
    /// <param name="bin">The <see cref="BeatNetwork.TempoBin"/> of a period.</param>
    public float LogProbability(int frame, double bin)
    {
        int step = Math.Min(frame / FramesPerStep, _steps.Count - 1), lower = Math.Min((int)bin, _steps.Width - 2);
        return MathF.Log(TempoFloor + float.Lerp(_steps[step, lower], _steps[step, lower + 1], (float)bin - lower));
    }
}
