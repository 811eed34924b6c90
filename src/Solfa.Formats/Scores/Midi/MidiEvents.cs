using System.Buffers.Binary;

namespace Solfa.Formats;

/// <summary>Walks a Standard MIDI File. It trusts no length, leaves text as bytes, and reads up to any damage.</summary>
internal sealed class MidiEvents
{
    private const int ChunkHeaderBytes = 8;
    private const int FileHeaderBytes = 14;
    private const int TrackCountOffset = 10;
    private const int DivisionOffset = 12;

    // RIFF (.rmi) and MacBinary put a short header of their own first.
    private const int MaxWrapperBytes = 128;

    private readonly ReadOnlyMemory<byte> _file;

    public MidiEvents(ReadOnlyMemory<byte> bytes)
    {
        _file = bytes[FindHeader(bytes.Span)..];
        bool isWhole = _file.Length >= FileHeaderBytes;
        short division = isWhole ? BinaryPrimitives.ReadInt16BigEndian(_file.Span[DivisionOffset..]) : default;
        if (division == 0)
        {
            throw new SolfaException(FailureCause.Damaged, "The MIDI file's header is damaged.");
        }

        HasBeats = division > 0;
        TicksPerBeat = HasBeats ? division : TicksPerSecond(division) * 60 / TempoMap.DefaultBeatsPerMinute;
    }

    public double TicksPerBeat { get; }

    /// <summary>False if the file counts film frames; it then gets the beats of the default tempo.</summary>
    public bool HasBeats { get; }

    /// <summary>Whether a track was missing or broke off. It is known once the events have been read.</summary>
    public bool IsDamaged { get; private set; }

    private static ReadOnlySpan<byte> Signature => "MThd\0\0"u8;

    public static bool Matches(ReadOnlySpan<byte> bytes) => FindHeader(bytes) >= 0;

    /// <summary>The meta events and channel messages, track by track.</summary>
    public IEnumerable<MidiFileEvent> Read()
    {
        int tracks = 0;
        for (ReadOnlyMemory<byte> rest = _file; rest.Length >= ChunkHeaderBytes;)
        {
            int length = (int)Math.Min(BinaryPrimitives.ReadUInt32BigEndian(rest.Span[4..]), rest.Length - ChunkHeaderBytes);
            if (rest.Span.StartsWith("MTrk"u8))
            {
                var track = new MidiTrackReader(tracks++, rest.Slice(ChunkHeaderBytes, length));
                while (track.Next() is { } found)
                {
                    yield return found;
                }

                IsDamaged |= !track.IsComplete;
            }

            rest = rest[(ChunkHeaderBytes + length)..];
        }

        IsDamaged |= tracks < BinaryPrimitives.ReadUInt16BigEndian(_file.Span[TrackCountOffset..]);
    }

    private static int FindHeader(ReadOnlySpan<byte> bytes) =>
        bytes[..Math.Min(bytes.Length, MaxWrapperBytes + Signature.Length)].IndexOf(Signature);

    // The upper byte is minus the frames in a second, where 29 stands for 29.97, and the lower is the ticks in a frame.
    private static double TicksPerSecond(short division)
    {
        int frames = -(division >> 8);
        return (frames == 29 ? 29.97 : frames) * Math.Max(1, division & 0xFF);
    }
}
