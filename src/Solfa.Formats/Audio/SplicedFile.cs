namespace Solfa.Formats;

/// <summary>Some ranges of a seekable stream, read as if they were the whole of it.</summary>
internal sealed class SplicedFile(Stream stream, IReadOnlyList<ByteRange> ranges)
{
    private readonly long _length = ranges.Sum(range => range.Length);
    private long _position;
    private int _range;
    private long _rangeStart;

    public int Read(Span<byte> buffer)
    {
        if (_position >= _length)
        {
            return 0;
        }

        while (_position >= _rangeStart + ranges[_range].Length)
        {
            _rangeStart += ranges[_range++].Length;
        }

        stream.Position = ranges[_range].Start + _position - _rangeStart;
        int count = stream.Read(buffer[..(int)Math.Min(buffer.Length, ranges[_range].End - stream.Position)]);
        _position += count;
        return count;
    }

    /// <summary>Gives the new position, or -1 if it would lie before the start.</summary>
    public long Seek(long offset, SeekOrigin origin)
    {
        long position = offset + origin switch
        {
            SeekOrigin.Begin => 0,
            SeekOrigin.Current => _position,
            _ => _length,
        };
        if (position < 0)
        {
            return -1;
        }

        (_range, _rangeStart) = (0, 0);
        return _position = position;
    }
}
