namespace Solfa;

/// <summary>The latest samples of a stream, by their position in it. What lies before its start is silence.</summary>
/// <param name="capacity">How many samples stay in reach.</param>
internal sealed class SampleHistory(int capacity)
{
    private readonly float[] _buffer = new float[2 * capacity];
    private long _firstPosition = -capacity;
    private int _count = capacity;

    /// <param name="samples">At most as many as the capacity.</param>
    public void Append(ReadOnlySpan<float> samples)
    {
        if (_count + samples.Length > _buffer.Length)
        {
            int kept = _buffer.Length / 2;
            _buffer.AsSpan(_count - kept, kept).CopyTo(_buffer);
            (_firstPosition, _count) = (_firstPosition + _count - kept, kept);
        }

        samples.CopyTo(_buffer.AsSpan(_count));
        _count += samples.Length;
    }

    public ReadOnlySpan<float> Slice(long position, int length) => _buffer.AsSpan(0, _count).Slice((int)(position - _firstPosition), length);
}
