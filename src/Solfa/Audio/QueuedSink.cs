namespace Solfa;

/// <summary>
/// Feeds a sink through a work queue, so that it works alongside the decoder and other sinks. The writer cannot get far ahead,
/// which bounds the memory.
/// </summary>
internal sealed class QueuedSink(IAudioSink sink, WorkQueues work, int queue) : IAudioSink
{
    // Enough to ride out an analyser that works in bursts of some ten seconds.
    private const int ChunkSeconds = 3;
    private const int Chunks = 8;

    private readonly float[]?[] _chunks = new float[Chunks][];
    private int _current;
    private int _count;

    public int SampleRate => sink.SampleRate;

    public void Write(ReadOnlySpan<float> samples)
    {
        while (!samples.IsEmpty)
        {
            float[] chunk = _chunks[_current] ??= new float[ChunkSeconds * SampleRate];
            int count = Math.Min(samples.Length, chunk.Length - _count);
            samples[..count].CopyTo(chunk.AsSpan(_count));
            samples = samples[count..];
            _count += count;
            if (_count == chunk.Length)
            {
                Flush();
            }
        }
    }

    /// <summary>Queues what has been written, and makes sure that the next chunk is free.</summary>
    public void Flush()
    {
        ReadOnlyMemory<float> written = _chunks[_current].AsMemory(0, _count);
        work.Add(queue, () => sink.Write(written.Span));
        (_current, _count) = ((_current + 1) % Chunks, 0);
        work.WorkUntil(queue, mostSteps: Chunks - 1);
    }
}
