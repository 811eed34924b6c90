namespace Solfa;

/// <summary>
/// Describes a recording of one chord by the profiles of its loudest frames, for <see cref="ProfileModel.Fit"/>.
/// </summary>
internal sealed class StrumProfiler : IAnalyzer<float[]?>
{
    public const int Frames = 6;

    private readonly PriorityQueue<float[], float> _loudest = new();
    private readonly PitchClassProfiler _profiler;

    public StrumProfiler(ChordOptions? options = null) =>
        _profiler = new PitchClassProfiler(options ?? new ChordOptions(), PitchClassProfiler.FrameSize / 2, Keep);

    public int SampleRate => PitchClassProfiler.SampleRate;

    public void Write(ReadOnlySpan<float> samples) => _profiler.Write(samples);

    /// <summary>
    /// Gives <see cref="Frames"/> profiles in a row, the loudest first and repeated if need be; null if nobody plays.
    /// </summary>
    public float[]? Finish()
    {
        _profiler.Flush();
        float[][] profiles =
            [.. _loudest.UnorderedItems.OrderByDescending(frame => frame.Priority).Select(frame => frame.Element)];
        return profiles.Length == 0
            ? null
            : [.. Enumerable.Range(0, Frames).SelectMany(frame => profiles[frame % profiles.Length])];
    }

    private void Keep()
    {
        if (_profiler.IsPlaying)
        {
            _loudest.Enqueue([.. _profiler.Profile], _profiler.Rms);
        }

        if (_loudest.Count > Frames)
        {
            _loudest.Dequeue();
        }
    }
}
