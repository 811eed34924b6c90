namespace Solfa;

/// <summary>
/// How sharply the sound rises in each frame of <see cref="BeatFeatures"/>, for placing events more finely than frames do.
/// </summary>
internal sealed class OnsetCurve
{
    // A sound first shows in frames whose centres lie before it.
    private const double LeadSeconds = 0.012;

    private readonly BlockList<float> _strengths = [];

    public IReadOnlyList<float> Strengths => _strengths;

    /// <summary>The strength of an onset at a moment, between frames too.</summary>
    public float At(double seconds)
    {
        double place = Math.Max(0, (seconds - LeadSeconds) / BeatFeatures.HopSeconds);
        int frame = (int)place;
        return frame + 1 < _strengths.Count ? float.Lerp(_strengths[frame], _strengths[frame + 1], (float)(place - frame)) : 0;
    }

    public void Add(float strength) => _strengths.Add(strength);

    /// <summary>
    /// The time of the clearest onset within reach of a moment, nearer ones counting for more; or else the moment.
    /// </summary>
    public double Snap(double seconds, double reachSeconds)
    {
        const double Hop = BeatFeatures.HopSeconds;
        (double best, double bestScore) = (seconds, 0);
        int first = Math.Max(1, (int)((seconds - reachSeconds - LeadSeconds) / Hop));
        for (int frame = first; frame < _strengths.Count - 1 && frame * Hop <= seconds + reachSeconds; frame++)
        {
            float before = _strengths[frame - 1], at = _strengths[frame], after = _strengths[frame + 1];
            if (at <= before || at < after)
            {
                continue;
            }

            double time = ((frame + Spectrum.VertexOffset(before, at, after)) * Hop) + LeadSeconds;
            double distance = Math.Abs(time - seconds) / reachSeconds, score = at * (1 - (0.5 * distance * distance));
            if (distance <= 1 && score > bestScore)
            {
                (best, bestScore) = (time, score);
            }
        }

        return best;
    }
}
