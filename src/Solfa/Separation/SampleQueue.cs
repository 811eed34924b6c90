namespace Solfa;

/// <summary>Samples that wait their turn. It stops allocating once it has held the most that it ever must.</summary>
internal sealed class SampleQueue
{
    private float[] _samples = [];
    private int _start, _end;

    public int Count => _end - _start;

    public void Write(ReadOnlySpan<float> samples)
    {
        if (_end + samples.Length > _samples.Length)
        {
            int room = 2 * (Count + samples.Length);
            float[] target = room > _samples.Length ? new float[room] : _samples;
            _samples.AsSpan(_start.._end).CopyTo(target);
            (_samples, _start, _end) = (target, 0, Count);
        }

        samples.CopyTo(_samples.AsSpan(_end));
        _end += samples.Length;
    }

    /// <summary>Removes the oldest samples, which last until the next write.</summary>
    public ReadOnlySpan<float> Take(int count)
    {
        ReadOnlySpan<float> oldest = _samples.AsSpan(_start.._end)[..count];
        _start += count;
        return oldest;
    }
}
