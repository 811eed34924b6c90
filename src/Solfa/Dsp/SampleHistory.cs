namespace Solfa;

/// <summary>The latest samples of a stream, by their position in it. What lies before its start is silence.</summary>
/// <param name="capacity">How many samples stay in reach.</param>
internal sealed class SampleHistory(int capacity)
{
    private readonly float[] _buffer = new float[2 * capacity];
    private long _firstPosition = -capacity;
    private int _count = capacity;

    /// <summary>Takes at most as many samples as the capacity, and gives its copy of them, which the caller may change.</summary>
    public Span<float> Append(ReadOnlySpan<float> samples)
    {
        if (_count + samples.Length > _buffer.Length)
        {
            int kept = _buffer.Length / 2;
            _buffer.AsSpan(_count - kept, kept).CopyTo(_buffer);
            (_firstPosition, _count) = (_firstPosition + _count - kept, kept);
        }

        samples.CopyTo(_buffer.AsSpan(_count));
        _count += samples.Length;
        return _buffer.AsSpan(_count - samples.Length, samples.Length);
    }

    public ReadOnlySpan<float> Slice(long position, int length) =>
        _buffer.AsSpan(0, _count).Slice((int)(position - _firstPosition), length);
}
