using NAudio.Midi;
using Solfa.Formats;

namespace Solfa.Tests;

public class MidiWriterTests
{
    private static readonly Note[] Tune = [new(0.1, 0.9, new(60.2)), new(0.9, 1.7, new(59.8)), new(2.5, 4.25, new(45))];

    [Fact]
    public void Notes_sound_at_their_times_under_a_changing_tempo()
    {
        var clock = new BeatClock([0.7, 1.3, 1.8, 2.5, 3.0], beatsPerBar: 3, downbeatIndex: 1);

        MidiFile file = Read(new MidiSong([new MidiPart("Tune", 0, Tune)], clock));

        NoteOnEvent[] played = [.. file.Events[1].OfType<NoteOnEvent>()];
        Assert.Equal([60, 60, 45], played.Select(note => note.NoteNumber));
        Assert.All(Tune.Zip(played), pair =>
        {
            Assert.Equal(pair.First.StartSeconds, SecondsAt(file, pair.Second.AbsoluteTime), 0.002);
            Assert.Equal(pair.First.EndSeconds, SecondsAt(file, pair.Second.OffEvent!.AbsoluteTime), 0.002);
        });
        TimeSignatureEvent meter = file.Events[0].OfType<TimeSignatureEvent>().Last();
        Assert.Equal("3/4", meter.TimeSignature);
        Assert.Equal(1.3, SecondsAt(file, meter.AbsoluteTime), 0.002);
    }

    [Fact]
    public void Keys_markers_and_bends_are_written()
    {
        var part = new MidiPart("Tune", 53, Tune) { Bends = [(0.1, 1), (0.5, -9)] };

        MidiFile file = Read(new MidiSong([part], BeatClock.Steady(90)) { KeySignature = (-3, true), Markers = [(2, "Cm")] });

        Assert.Equal(-3, file.Events[0].OfType<KeySignatureEvent>().Single().SharpsFlats);
        Assert.Equal(90, file.Events[0].OfType<TempoEvent>().Single().Tempo, 0.001);
        Assert.Equal("Cm", file.Events[0].OfType<TextEvent>().Single().Text);
        Assert.Equal([12288, 0], file.Events[1].OfType<PitchWheelChangeEvent>().Select(bend => bend.Pitch));
    }

    private static MidiFile Read(MidiSong song)
    {
        var bytes = new MemoryStream();
        MidiWriter.Write(bytes, song);
        return new MidiFile(new MemoryStream(bytes.ToArray()), strictChecking: true);
    }

    private static double SecondsAt(MidiFile file, long tick)
    {
        TempoEvent[] tempos = [.. file.Events[0].OfType<TempoEvent>().Where(tempo => tempo.AbsoluteTime < tick)];
        long[] ends = [.. tempos.Skip(1).Select(next => next.AbsoluteTime), tick];
        return tempos.Zip(ends, (tempo, end) => 1e-6 * tempo.MicrosecondsPerQuarterNote * (end - tempo.AbsoluteTime)).Sum()
            / file.DeltaTicksPerQuarterNote;
    }
}
