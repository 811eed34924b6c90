using System.Buffers.Binary;
using System.Text;
using NAudio.Midi;

namespace Solfa.Formats;

/// <summary>The bytes of a Standard MIDI File of type 1.</summary>
internal static class MidiChunks
{
    public const int TicksPerBeat = 480;

    public static void WriteHeader(Stream stream, int tracks)
    {
        const byte FileType = 1;
        WriteChunk(stream, "MThd"u8, [0, FileType, (byte)(tracks >> 8), (byte)tracks, TicksPerBeat >> 8, TicksPerBeat & 0xFF]);
    }

    /// <summary>Encodes events in order of time as they come. NAudio's own export would hold hours of bends as objects.</summary>
    public static void WriteTrack(Stream stream, IEnumerable<MidiEvent> events)
    {
        var bytes = new MemoryStream();
        using var encoder = new BinaryWriter(bytes);
        long tick = 0;
        foreach (MidiEvent item in events)
        {
            item.Export(ref tick, encoder);
        }

        new MetaEvent(MetaEventType.EndTrack, 0, tick).Export(ref tick, encoder);
        WriteChunk(stream, "MTrk"u8, bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
    }

    /// <summary>Joins two sequences that are each in order of time. At one tick, the first one's events come first.</summary>
    public static IEnumerable<MidiEvent> Merge(IEnumerable<MidiEvent> first, IEnumerable<MidiEvent> second)
    {
        using IEnumerator<MidiEvent> others = second.GetEnumerator();
        bool hasOther = others.MoveNext();
        foreach (MidiEvent item in first)
        {
            for (; hasOther && others.Current.AbsoluteTime < item.AbsoluteTime; hasOther = others.MoveNext())
            {
                yield return others.Current;
            }

            yield return item;
        }

        for (; hasOther; hasOther = others.MoveNext())
        {
            yield return others.Current;
        }
    }

    public static MidiEvent Text(MetaEventType type, long tick, string text) =>
        new RawMetaEvent(type, tick, Encoding.UTF8.GetBytes(text));

    private static void WriteChunk(Stream stream, ReadOnlySpan<byte> type, ReadOnlySpan<byte> contents)
    {
        Span<byte> length = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(length, contents.Length);
        stream.Write(type);
        stream.Write(length);
        stream.Write(contents);
    }
}
