namespace Solfa;

/// <summary>
/// Cuts a stream into overlapping frames. Frame k stands for the moment k × hop, and there is one for every such moment
/// inside the stream; silence fills in before the start and after the end.
/// </summary>
internal sealed class Framer
{
    private readonly int _size;
    private readonly int _hop;
    private readonly Action<ReadOnlySpan<float>> _onFrame;
    private readonly float[] _buffer;
    private int _start;
    private int _end;

    /// <param name="size">Samples in a frame.</param>
    /// <param name="hop">Samples from one frame to the next, at most <paramref name="size"/>.</param>
    /// <param name="onFrame">Receives each frame, which is valid only during the call.</param>
    /// <param name="center">The place in a frame of the moment that it stands for; the middle by default.</param>
    public Framer(int size, int hop, Action<ReadOnlySpan<float>> onFrame, int? center = null)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(hop, size);
        (_size, _hop, _onFrame) = (size, hop, onFrame);
        _buffer = new float[4 * size];
        _end = center ?? size / 2;
    }

    /// <summary>Frames given out so far; during the callback, the number of the current frame.</summary>
    public long Frames { get; private set; }

    /// <summary>Samples taken so far.</summary>
    public long Samples { get; private set; }

    public void Write(ReadOnlySpan<float> samples)
    {
        Samples += samples.Length;
        while (!samples.IsEmpty)
        {
            Span<float> missing = Missing();
            int count = Math.Min(missing.Length, samples.Length);
            samples[..count].CopyTo(missing);
            samples = samples[count..];
            _end += count;
            if (count == missing.Length)
            {
                Emit();
            }
        }
    }

    /// <summary>Ends the stream, giving out the frames that reach past its end.</summary>
    public void Flush()
    {
        while (Frames * _hop < Samples)
        {
            Missing().Clear();
            _end = _start + _size;
            Emit();
        }
    }

    /// <summary>The part of the next frame that has yet to arrive.</summary>
    private Span<float> Missing()
    {
        if (_start + _size > _buffer.Length)
        {
            _buffer.AsSpan(_start.._end).CopyTo(_buffer);
            (_start, _end) = (0, _end - _start);
        }

        return _buffer.AsSpan(_end..(_start + _size));
    }

    private void Emit()
    {
        _onFrame(_buffer.AsSpan(_start, _size));
        _start += _hop;
        Frames++;
    }
}
