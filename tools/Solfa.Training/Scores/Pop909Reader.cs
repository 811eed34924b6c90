using System.Globalization;
using NAudio.Midi;

namespace Solfa.Training;

/// <summary>Reads a song of POP909 (Wang and others, ISMIR 2020): its MIDI file, and the labels beside it.</summary>
internal static class Pop909Reader
{
    /// <summary>The sung tune.</summary>
    public const string Melody = "MELODY";

    /// <summary>The tunes of the introduction and the breaks, and countermelodies.</summary>
    public const string Bridge = "BRIDGE";

    /// <summary>The accompaniment.</summary>
    public const string Piano = "PIANO";

    private const int PedalDown = 64;

    public static Piece Read(string midiPath, string name)
    {
        var file = new MidiFile(midiPath, strictChecking: false);
        MidiEvent[] events = [.. file.Events.SelectMany(track => track).OrderBy(item => item.AbsoluteTime)];
        double ticksPerBeat = file.DeltaTicksPerQuarterNote;
        var tempo = new TempoMap(
            events.OfType<TempoEvent>().Select(set => new TempoChange(set.AbsoluteTime / ticksPerBeat, set.Tempo)));

        return new Piece(name, [.. file.Events.Select(PartOf).Where(part => part.Notes.Count > 0)])
        {
            Pedal = PedalOf(events, SecondsOf),
            Beats = [.. Rows("beat_midi.txt").Select(cells => new PieceBeat(Number(cells[0]), Number(cells[2]) > 0))],
            Chords = [.. Rows("chord_midi.txt").Select(cells => new Held<string>(Number(cells[0]), Number(cells[1]), cells[2]))],
        };

        double SecondsOf(MidiEvent item) => tempo.SecondsAt(item.AbsoluteTime / ticksPerBeat);

        PiecePart PartOf(IList<MidiEvent> track) => new(
            track.OfType<TextEvent>().FirstOrDefault(text => text.MetaEventType == MetaEventType.SequenceTrackName)?.Text ?? "",
            [
                .. track.OfType<NoteOnEvent>().Where(note => note is { Velocity: > 0, OffEvent: not null })
                    .Select(note => new PieceNote(SecondsOf(note), SecondsOf(note.OffEvent!), note.NoteNumber, note.Velocity)),
            ]);

        IEnumerable<string[]> Rows(string table) => File.ReadLines(Path.Combine(Path.GetDirectoryName(midiPath)!, table))
            .Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            .Where(cells => cells.Length > 0);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static List<(double, double)> PedalOf(MidiEvent[] events, Func<MidiEvent, double> secondsOf)
    {
        List<(double, double)> presses = [];
        double? down = null;
        foreach (var change in events.OfType<ControlChangeEvent>().Where(item => item.Controller == MidiController.Sustain))
        {
            if (change.ControllerValue >= PedalDown)
            {
                down ??= secondsOf(change);
            }
            else if (down is { } start)
            {
                presses.Add((start, secondsOf(change)));
                down = null;
            }
        }

        return presses;
    }
}
