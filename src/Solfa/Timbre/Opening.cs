namespace Solfa;

/// <summary>Keeps the opening of a stream, for the measurements that need a whole note at once.</summary>
internal sealed class Opening(int sampleRate)
{
    /// <summary>Longer than a piano's lowest note rings.</summary>
    public const int MaxSeconds = 60;

    private readonly List<float> _samples = [];

    /// <summary>The length of the whole stream so far.</summary>
    public long TotalSamples { get; private set; }

    public bool IsWholeStream => TotalSamples == _samples.Count;

    public void Write(ReadOnlySpan<float> samples)
    {
        TotalSamples += samples.Length;
        _samples.AddRange(samples[..Math.Min(samples.Length, (MaxSeconds * sampleRate) - _samples.Count)]);
    }

    /// <summary>The opening, without offset or rumble.</summary>
    public float[] ToClip()
    {
        float[] clip = [.. _samples];
        RumbleFilter.Apply(clip, sampleRate);
        return clip;
    }
}
