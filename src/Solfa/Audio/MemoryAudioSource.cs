namespace Solfa;

/// <summary>Samples that are already in memory.</summary>
internal sealed class MemoryAudioSource(ReadOnlyMemory<float> samples, int sampleRate, int channels)
    : AudioSource(sampleRate, channels)
{
    private int _position;

    public override double? ExpectedSeconds => (double)samples.Length / Channels / SampleRate;

    public override int Read(Span<float> buffer)
    {
        int count = Math.Min(buffer.Length, samples.Length - _position) / Channels * Channels;
        samples.Span.Slice(_position, count).CopyTo(buffer);
        _position += count;
        return count;
    }
}
