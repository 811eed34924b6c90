namespace Solfa.Formats;

/// <summary>A file that is decoded a block at a time, whatever the caller's buffer, and released as soon as it ends.</summary>
internal abstract class DecodedSource(int sampleRate, int channels) : AudioSource(sampleRate, channels)
{
    private ReadOnlyMemory<float> _pending;
    private bool _ended;
    private bool _released;

    public sealed override int Read(Span<float> buffer)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(buffer.Length, Channels);
        if (_pending.IsEmpty && !_ended)
        {
            ObjectDisposedException.ThrowIf(_released, this);
            Refill();
        }

        int count = Math.Min(_pending.Length, buffer.Length / Channels * Channels);
        _pending.Span[..count].CopyTo(buffer);
        _pending = _pending[count..];
        return count;
    }

    /// <summary>Decodes some more whole frames; none at the end.</summary>
    protected abstract ReadOnlyMemory<float> DecodeBlock();

    /// <summary>Closes the file. It is called once.</summary>
    protected abstract void Release();

    protected void WarnCutOff(long frames) => Warn(FormattableString.Invariant(
        $"The recording is cut off after {(double)frames / SampleRate:0.0#} s; what is there was read."));

    protected sealed override void Dispose(bool disposing)
    {
        if (disposing && !_released)
        {
            _released = true;
            Release();
        }

        base.Dispose(disposing);
    }

    private void Refill()
    {
        try
        {
            _pending = DecodeBlock();
            _ended = _pending.IsEmpty;
        }
        catch (IOException exception)
        {
            throw InputFile.Unreadable(exception);
        }
        finally
        {
            if (_pending.IsEmpty)
            {
                Dispose();
            }
        }
    }
}
