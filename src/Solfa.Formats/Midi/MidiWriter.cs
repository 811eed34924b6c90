using System.Buffers.Binary;
using System.Text;
using NAudio.Midi;

namespace Solfa.Formats;

/// <summary>Writes Standard MIDI Files of type 1: a track of tempo, metre, key and markers, then a track for each part.</summary>
internal sealed class MidiWriter
{
    /// <summary>The General MIDI default, so that players that ignore the request for it still bend rightly.</summary>
    public const int BendRangeSemitones = 2;

    private const int TicksPerBeat = 480;
    private const int DrumChannel = 10;
    private const int HighestKey = 127;
    private const int BendCenter = 8192;
    private const int MaxMicrosecondsPerBeat = 0xFFFFFF;

    // A file starts at 0 seconds, and on a beat: the clock's beat nearest to that moment is moved there.
    private readonly BeatClock _clock;
    private readonly int _firstBeat;

    private MidiWriter(BeatClock clock) => (_clock, _firstBeat) = (clock, (int)Math.Round(clock.BeatAt(0)));

    /// <summary>Writes the song and leaves the stream open.</summary>
    public static void Write(Stream stream, MidiSong song)
    {
        var writer = new MidiWriter(song.Clock);
        WriteHeader(stream, tracks: 1 + song.Parts.Count);
        WriteTrack(stream, writer.Conductor(song).OrderBy(item => item.AbsoluteTime));
        foreach ((int index, MidiPart part) in song.Parts.Index())
        {
            WriteTrack(stream, writer.Perform(part, channel: index + 1 < DrumChannel ? index + 1 : index + 2));
        }
    }

    private static void WriteHeader(Stream stream, int tracks)
    {
        const byte FileType = 1;
        WriteChunk(stream, "MThd"u8, [0, FileType, 0, (byte)tracks, TicksPerBeat >> 8, TicksPerBeat & 0xFF]);
    }

    /// <summary>Encodes events in order of time as they come. NAudio's own export would hold hours of bends as objects.</summary>
    private static void WriteTrack(Stream stream, IEnumerable<MidiEvent> events)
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

    private static void WriteChunk(Stream stream, ReadOnlySpan<byte> type, ReadOnlySpan<byte> contents)
    {
        Span<byte> length = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(length, contents.Length);
        stream.Write(type);
        stream.Write(length);
        stream.Write(contents);
    }

    /// <summary>Joins two sequences that are each in order of time. At one tick, the first one's events come first.</summary>
    private static IEnumerable<MidiEvent> Merge(IEnumerable<MidiEvent> first, IEnumerable<MidiEvent> second)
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

    private static RawMetaEvent Text(MetaEventType type, long tick, string text) => new(type, tick, Encoding.UTF8.GetBytes(text));

    private static TimeSignatureEvent Meter(long tick, int quarters) =>
        new(tick, quarters, denominator: 2, ticksInMetronomeClick: 24, no32ndNotesInQuarterNote: 8);

    private IEnumerable<MidiEvent> Conductor(MidiSong song)
    {
        int beatsPerBar = _clock.BeatsPerBar, pickupBeats = ((-_firstBeat % beatsPerBar) + beatsPerBar) % beatsPerBar;
        if (pickupBeats > 0)
        {
            yield return Meter(0, pickupBeats);
        }

        yield return Meter(pickupBeats * TicksPerBeat, beatsPerBar);
        if (song.KeySignature is (int sharps, bool isMinor))
        {
            yield return new KeySignatureEvent(sharps, isMinor ? 1 : 0, 0);
        }

        double endSeconds = song.Parts.SelectMany(part => part.Notes).Select(note => note.EndSeconds)
            .Concat(song.Markers.Select(marker => marker.Seconds)).DefaultIfEmpty().Max();
        foreach (MidiEvent item in Tempos(endSeconds)
            .Concat(song.Markers.Select(marker => Text(MetaEventType.Marker, TickAt(marker.Seconds), marker.Text))))
        {
            yield return item;
        }
    }

    private IEnumerable<MidiEvent> Tempos(double endSeconds)
    {
        for (int beat = 0, previous = 0; SecondsAt(beat) <= endSeconds; beat++)
        {
            int microseconds =
                (int)Math.Clamp(Math.Round(1e6 * (SecondsAt(beat + 1) - SecondsAt(beat))), 1, MaxMicrosecondsPerBeat);
            if (microseconds != previous)
            {
                yield return new TempoEvent(previous = microseconds, (long)beat * TicksPerBeat);
            }
        }
    }

    private IEnumerable<MidiEvent> Perform(MidiPart part, int channel)
    {
        MidiEvent[] setUp =
        [
            Text(MetaEventType.SequenceTrackName, 0, part.Name),
            new PatchChangeEvent(0, channel, part.Program),
            .. part.Bends.Count > 0 ? SetBendRange(channel) : [],
        ];
        IEnumerable<MidiEvent> ends = part.Notes.Select(End).OrderBy(item => item.AbsoluteTime);
        IEnumerable<MidiEvent> starts = part.Notes.Select(Start).OrderBy(item => item.AbsoluteTime);

        // At one tick, a note ends and the wheel moves before the next note starts.
        return setUp.Concat(Merge(Merge(ends, part.Bends.Select(Bend)), starts));

        MidiEvent Start(Note note) =>
            new NoteEvent(TickAt(note.StartSeconds), channel, MidiCommandCode.NoteOn, KeyOf(note), part.Velocity);

        MidiEvent End(Note note) => new NoteEvent(
            Math.Max(TickAt(note.EndSeconds), TickAt(note.StartSeconds) + 1), channel, MidiCommandCode.NoteOff, KeyOf(note), 0);

        MidiEvent Bend((double Seconds, double Semitones) bend) =>
            new PitchWheelChangeEvent(TickAt(bend.Seconds), channel, WheelOf(bend.Semitones));
    }

    /// <summary>Selects registered parameter 0, sets its semitones and cents, and deselects it.</summary>
    private static IEnumerable<MidiEvent> SetBendRange(int channel) =>
        new (int Controller, int Value)[] { (101, 0), (100, 0), (6, BendRangeSemitones), (38, 0), (101, 127), (100, 127) }
            .Select(change => new ControlChangeEvent(0, channel, (MidiController)change.Controller, change.Value));

    private static int KeyOf(Note note) => Math.Clamp(note.Pitch.NearestMidi, 0, HighestKey);

    private static int WheelOf(double semitones) =>
        (int)Math.Clamp(Math.Round(BendCenter * (1 + (semitones / BendRangeSemitones))), 0, (2 * BendCenter) - 1);

    private double SecondsAt(int fileBeat) => fileBeat == 0 ? 0 : _clock.SecondsAt(_firstBeat + fileBeat);

    private long TickAt(double seconds) => (long)Math.Round(
        TicksPerBeat * (seconds < SecondsAt(1) ? Math.Max(0, seconds) / SecondsAt(1) : _clock.BeatAt(seconds) - _firstBeat));
}
