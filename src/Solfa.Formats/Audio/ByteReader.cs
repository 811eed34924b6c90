namespace Solfa.Formats;

/// <summary>Reads a stream forwards with look-ahead, so that files and pipes are parsed by the same code.</summary>
internal sealed class ByteReader(Stream stream) : IDisposable
{
    public const int MaxPeekBytes = 1 << 17;

    // A day of lossless stereo. An endless pipe must not fill the disk.
    private const long MaxSpooledBytes = 8L << 30;

    private readonly byte[] _buffer = new byte[MaxPeekBytes];
    private int _start;
    private int _end;

    /// <summary>The place of the next byte in the stream.</summary>
    public long Position { get; private set; } = stream.CanSeek ? stream.Position : 0;

    /// <summary>The bytes left to read, or null for a pipe.</summary>
    public long? Remaining => stream.CanSeek ? Math.Max(0, stream.Length - Position) : null;

    /// <summary>The next bytes, which stay unread and are valid until the next call. Fewer come only at the end.</summary>
    public ReadOnlySpan<byte> Peek(int count) => PeekBetween(count, count);

    /// <summary>Like <see cref="Peek"/>, but waits only for <paramref name="least"/> bytes, which keeps a pipe live.</summary>
    public ReadOnlySpan<byte> PeekBetween(int least, int most)
    {
        if (_end - _start < least)
        {
            Array.Copy(_buffer, _start, _buffer, 0, _end - _start);
            (_start, _end) = (0, _end - _start);
            _end += stream.ReadAtLeast(_buffer.AsSpan(_end), least - _end, throwOnEndOfStream: false);
        }

        return _buffer.AsSpan(_start, Math.Min(most, _end - _start));
    }

    /// <summary>Passes over bytes that have been peeked at.</summary>
    public void Advance(int count)
    {
        _start += count;
        Position += count;
    }

    /// <summary>Passes over any number of bytes; false if the stream ends first.</summary>
    public bool TrySkip(long count)
    {
        if (count > _end - _start && Remaining is long remaining)
        {
            return count <= remaining && TrySeek(Position + count);
        }

        while (count > 0 && PeekBetween(1, (int)Math.Min(count, MaxPeekBytes)).Length is > 0 and int length)
        {
            Advance(length);
            count -= length;
        }

        return count == 0;
    }

    /// <summary>Moves anywhere in a file; false for a pipe.</summary>
    public bool TrySeek(long position)
    {
        if (stream.CanSeek)
        {
            stream.Position = Position = position;
            _start = _end = 0;
        }

        return stream.CanSeek;
    }

    /// <summary>Hands over a seekable stream that stands at the next byte. A pipe is copied to a temporary file.</summary>
    public Stream ToSeekableStream()
    {
        if (TrySeek(Position))
        {
            return stream;
        }

        FileStream copy = TemporaryFile.Create();
        try
        {
            while (PeekBetween(1, MaxPeekBytes) is { IsEmpty: false } bytes)
            {
                copy.Write(bytes);
                Advance(bytes.Length);
                if (Position > MaxSpooledBytes)
                {
                    throw SolfaException.OverLimit(
                        $"Compressed audio from a pipe may be at most {MaxSpooledBytes >> 30} GB long.",
                        MaxSpooledBytes, LimitUnit.Bytes);
                }
            }

            Dispose();
            copy.Position = 0;
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    public void Dispose() => stream.Dispose();
}
