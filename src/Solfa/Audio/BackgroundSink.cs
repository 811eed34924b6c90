namespace Solfa;

/// <summary>
/// Feeds a sink on other threads, in order, so that it works alongside the decoder and other sinks. The writer waits when it
/// is too far ahead, which bounds the memory. Without a scheduler everything runs on the caller's thread.
/// </summary>
internal sealed class BackgroundSink(IAudioSink sink, TaskScheduler? scheduler) : IAudioSink
{
    // Enough to ride out a network that works in bursts of some ten seconds.
    private const int ChunkSeconds = 3;
    private const int MaxWaitingChunks = 8;

    private readonly Queue<(Task Work, float[] Chunk)> _waiting = [];
    private Task _last = Task.CompletedTask;
    private float[]? _chunk;
    private int _count;

    public int SampleRate => sink.SampleRate;

    public void Write(ReadOnlySpan<float> samples)
    {
        if (scheduler is null)
        {
            sink.Write(samples);
            return;
        }

        while (!samples.IsEmpty)
        {
            _chunk ??= TakeFreeChunk();
            int count = Math.Min(samples.Length, _chunk.Length - _count);
            samples[..count].CopyTo(_chunk.AsSpan(_count));
            samples = samples[count..];
            if ((_count += count) == _chunk.Length)
            {
                Send();
            }
        }
    }

    /// <summary>Runs a last step once the sink has had all that was written. The task fails if the sink did.</summary>
    public Task Finish(Action step)
    {
        Send();
        return Enqueue(step);
    }

    private float[] TakeFreeChunk()
    {
        if (_waiting.Count < MaxWaitingChunks)
        {
            return new float[ChunkSeconds * SampleRate];
        }

        (Task work, float[] chunk) = _waiting.Dequeue();
        work.GetAwaiter().GetResult();
        return chunk;
    }

    private void Send()
    {
        if (_chunk is { } chunk)
        {
            int count = _count;
            _waiting.Enqueue((Enqueue(() => sink.Write(chunk.AsSpan(0, count))), chunk));
            (_chunk, _count) = (null, 0);
        }
    }

    private Task Enqueue(Action step)
    {
        if (scheduler is null)
        {
            step();
            return Task.CompletedTask;
        }

        return _last = _last.ContinueWith(
            previous =>
            {
                previous.GetAwaiter().GetResult();
                step();
            },
            CancellationToken.None, TaskContinuationOptions.HideScheduler, scheduler);
    }
}
