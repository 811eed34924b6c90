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
        var tracks = new MidiEventCollection(midiFileType: 1, TicksPerBeat);
        AddTrack(tracks, writer.Conductor(song));
        foreach ((int index, MidiPart part) in song.Parts.Index())
        {
            AddTrack(tracks, writer.Perform(part, channel: index + 1 < DrumChannel ? index + 1 : index + 2));
        }

        // NAudio goes back to fill in each track's length, which not every stream allows.
        using var bytes = new MemoryStream();
        MidiFile.Export(bytes, tracks);
        stream.Write(bytes.ToArray());
    }

    private static void AddTrack(MidiEventCollection tracks, IEnumerable<MidiEvent> events)
    {
        List<MidiEvent> track = [.. events.OrderBy(item => item.AbsoluteTime)];
        tracks.AddTrack([.. track, new MetaEvent(MetaEventType.EndTrack, 0, track[^1].AbsoluteTime)]);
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

    // Events at one tick keep this order, so a note ends, and the wheel moves, before the next note starts.
    private IEnumerable<MidiEvent> Perform(MidiPart part, int channel) =>
    [
        Text(MetaEventType.SequenceTrackName, 0, part.Name),
        new PatchChangeEvent(0, channel, part.Program),
        .. part.Notes.Select(note => new NoteEvent(
            Math.Max(TickAt(note.EndSeconds), TickAt(note.StartSeconds) + 1), channel, MidiCommandCode.NoteOff, KeyOf(note), 0)),
        .. part.Bends.Count > 0 ? SetBendRange(channel) : [],
        .. part.Bends.Select(bend => new PitchWheelChangeEvent(TickAt(bend.Seconds), channel, WheelOf(bend.Semitones))),
        .. part.Notes.Select(note =>
            new NoteEvent(TickAt(note.StartSeconds), channel, MidiCommandCode.NoteOn, KeyOf(note), part.Velocity)),
    ];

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
