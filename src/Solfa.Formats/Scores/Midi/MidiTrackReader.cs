namespace Solfa.Formats;

/// <summary>One event of a MIDI file.</summary>
/// <param name="Track">Its track, from 0.</param>
/// <param name="Tick">Its time from the start of the track.</param>
/// <param name="Status">Its status byte.</param>
/// <param name="Kind">A meta event's type, or a channel message's first data byte.</param>
/// <param name="Data">The bytes after that.</param>
internal readonly record struct MidiFileEvent(int Track, long Tick, byte Status, byte Kind, ReadOnlyMemory<byte> Data)
{
    public const byte MetaStatus = 0xFF;

    public int Command => Status & 0xF0;

    public int Channel => Status & 0x0F;
}

/// <summary>Takes the meta events and channel messages of one track, and passes over system messages.</summary>
internal sealed class MidiTrackReader(int track, ReadOnlyMemory<byte> body)
{
    private const byte LeastStatus = 0x80;
    private const byte SystemExclusive = 0xF0;
    private const byte Escape = 0xF7;
    private const byte EndOfTrack = 0x2F;
    private const int MaxNumberBytes = 4;

    private ReadOnlyMemory<byte> _rest = body;
    private long _tick;
    private byte? _runningStatus;

    /// <summary>Whether the event that ends the track has been met.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>The next event, or null at the end or at damage.</summary>
    public MidiFileEvent? Next()
    {
        while (TakeNumber() is { } delta && TakeStatus() is { } status)
        {
            _tick += delta;
            if (status == MidiFileEvent.MetaStatus)
            {
                return TakeMeta();
            }

            ReadOnlyMemory<byte>? data = Take(status is SystemExclusive or Escape ? TakeNumber() : DataBytesOf(status));
            if (data is not { } bytes)
            {
                break;
            }

            if (status < SystemExclusive)
            {
                return new MidiFileEvent(track, _tick, status, bytes.Span[0], bytes[1..]);
            }
        }

        return null;
    }

    // The messages from 0xF1 up belong on a cable, but some recorders leave them in.
    private static int DataBytesOf(byte status) => status switch
    {
        (>= 0xC0 and <= 0xDF) or 0xF1 or 0xF3 => 1,
        < SystemExclusive or 0xF2 => 2,
        _ => 0,
    };

    private MidiFileEvent? TakeMeta()
    {
        byte? kind = Take(1)?.Span[0];
        IsComplete = kind == EndOfTrack;
        return !IsComplete && kind is { } known && Take(TakeNumber()) is { } data
            ? new MidiFileEvent(track, _tick, MidiFileEvent.MetaStatus, known, data)
            : null;
    }

    // The standard has meta events cancel the running status, but real files carry it on past them.
    private byte? TakeStatus()
    {
        if (_rest.Span is not [>= LeastStatus and var status, ..])
        {
            return _runningStatus;
        }

        _rest = _rest[1..];
        _runningStatus = status < SystemExclusive ? status : _runningStatus;
        return status;
    }

    /// <summary>A variable-length number: bytes of seven bits, the last with its top bit clear.</summary>
    private int? TakeNumber()
    {
        int number = 0;
        for (int count = 0; count < MaxNumberBytes && Take(1)?.Span[0] is { } group; count++)
        {
            number = (number << 7) | (group & 0x7F);
            if (group < LeastStatus)
            {
                return number;
            }
        }

        return null;
    }

    private ReadOnlyMemory<byte>? Take(int? count)
    {
        if (count is not { } length || length > _rest.Length)
        {
            return null;
        }

        ReadOnlyMemory<byte> taken = _rest[..length];
        _rest = _rest[length..];
        return taken;
    }
}
