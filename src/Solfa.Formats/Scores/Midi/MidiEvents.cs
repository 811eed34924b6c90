using System.Buffers.Binary;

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

/// <summary>
/// Walks a Standard MIDI File. It trusts no length, leaves text as bytes, and gives what there is of a cut-off track.
/// </summary>
internal sealed class MidiEvents
{
    private const int ChunkHeaderBytes = 8;
    private const int FileHeaderBytes = 14;
    private const byte EndOfTrack = 0x2F;

    // RIFF (.rmi) and MacBinary put a short header of their own first.
    private const int MaxWrapperBytes = 128;

    private readonly ReadOnlyMemory<byte> _file;

    public MidiEvents(ReadOnlyMemory<byte> bytes)
    {
        _file = bytes[FindHeader(bytes.Span)..];
        if (_file.Length < FileHeaderBytes || BinaryPrimitives.ReadInt16BigEndian(_file.Span[12..]) is not (not 0 and var division))
        {
            throw new SolfaException("The MIDI file's header is damaged.");
        }

        // A negative division counts ticks in film frames; such a file has no beats, so it gets the default tempo's.
        HasBeats = division > 0;
        double framesPerSecond = -(division >> 8) == 29 ? 29.97 : -(division >> 8);
        TicksPerBeat = HasBeats ? division : framesPerSecond * Math.Max(1, division & 0xFF) * 60 / TempoMap.DefaultBeatsPerMinute;
    }

    public double TicksPerBeat { get; }

    public bool HasBeats { get; }

    public static bool Matches(ReadOnlySpan<byte> bytes) => FindHeader(bytes) >= 0;

    /// <summary>The meta events and channel messages, track by track.</summary>
    public IEnumerable<MidiFileEvent> Read()
    {
        int track = 0;
        for (ReadOnlyMemory<byte> rest = _file; rest.Length >= ChunkHeaderBytes;)
        {
            int length = (int)Math.Min(BinaryPrimitives.ReadUInt32BigEndian(rest.Span[4..]), rest.Length - ChunkHeaderBytes);
            ReadOnlyMemory<byte> body = rest.Slice(ChunkHeaderBytes, length);
            foreach (MidiFileEvent found in rest.Span.StartsWith("MTrk"u8) ? ReadTrack(track++, body) : [])
            {
                yield return found;
            }

            rest = rest[(ChunkHeaderBytes + length)..];
        }
    }

    private static int FindHeader(ReadOnlySpan<byte> bytes) =>
        bytes[..Math.Min(bytes.Length, MaxWrapperBytes + 6)].IndexOf("MThd\0\0"u8);

    private static IEnumerable<MidiFileEvent> ReadTrack(int track, ReadOnlyMemory<byte> rest)
    {
        long tick = 0;
        byte runningStatus = 0;
        while (TryTakeNumber(ref rest, out int delta) && rest.Length >= 2)
        {
            tick += delta;
            bool isRunning = rest.Span[0] < 0x80;
            byte status = isRunning ? runningStatus : rest.Span[0], kind = rest.Span[isRunning ? 0 : 1];
            if (status == 0 || (status == MidiFileEvent.MetaStatus && kind == EndOfTrack))
            {
                break;
            }

            // The standard has meta events cancel the running status, but real files carry it on past them.
            bool isChannelMessage = status < 0xF0, hasKind = isChannelMessage || status == MidiFileEvent.MetaStatus;
            runningStatus = isChannelMessage ? status : runningStatus;
            rest = rest[((isRunning ? 0 : 1) + (hasKind ? 1 : 0))..];
            int length = (status & 0xF0) is 0xC0 or 0xD0 ? 0 : 1;
            if ((!isChannelMessage && !TryTakeNumber(ref rest, out length)) || length > rest.Length)
            {
                break;
            }

            if (hasKind)
            {
                yield return new MidiFileEvent(track, tick, status, kind, rest[..length]);
            }

            rest = rest[length..];
        }
    }

    /// <summary>Takes a variable-length number: up to four bytes of seven bits, the last with its top bit clear.</summary>
    private static bool TryTakeNumber(ref ReadOnlyMemory<byte> rest, out int number)
    {
        number = 0;
        for (int index = 0; index < Math.Min(4, rest.Length); index++)
        {
            number = (number << 7) | (rest.Span[index] & 0x7F);
            if (rest.Span[index] < 0x80)
            {
                rest = rest[(index + 1)..];
                return true;
            }
        }

        return false;
    }
}
