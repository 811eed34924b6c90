using Solfa.Formats;

namespace Solfa.Tests;

/// <summary>Every export of one small song. It is built by hand, so that a new model does not move the files.</summary>
public class GoldenExportTests
{
    // An upbeat, then bars of 4, 4, 2, 4 and 4 beats, at 120 a minute from 1 s.
    private static readonly BeatTrack Beats = new(
        120, 4, [.. "4123412341212341234".Select((number, beat) => new Beat(SecondsAt(beat), number - '0'))]);

    private static readonly ChordTrack Harmony = new(
        [
            new(0, 1, null), Segment(0, 1, "C7"), Segment(1, 5, "F"), Segment(5, 7, "Bb/D"), Segment(7, 9, "G7"),
            Segment(9, 11, "C7"), Segment(11, 15, "Dm"), Segment(15, 19, "F"),
        ],
        Key.Parse("F"), 441.6, Beats, SecondsAt(19));

    private static readonly Note[] Notes = TestTunes.Perform(
        "C4:1 F4:1.5 G4:0.5 A4:0.333 Bb4:0.333 C5:0.334 D5:2 r:1 B4:0.5 A4:0.25 B4:0.25 G4:1 "
        + "Bb4:1 C#5:1 D5:0.5 A4:1 F4:0.5 r:1 E4:1 F4:4",
        SecondsAt);

    private static readonly Transcription Tune =
        TestTunes.Known(Notes, NoteSource.Mix, Key.Parse("F"), NoteTiming.Of(Notes, new NoteOptions(), Beats));

    private static readonly Dictionary<string, Action<Stream>> Exports = new()
    {
        ["tune.musicxml"] = stream => TranscriptionFile.WriteMusicXml(stream, Tune, "A short bar", Harmony),
        ["tune.mid"] = stream => TranscriptionFile.WriteMidi(stream, Tune),
        ["tune.csv"] = stream => TranscriptionFile.WriteCsv(stream, Tune),
        ["tune.txt"] = stream => TranscriptionFile.WriteLabels(stream, Tune),
        ["chords.cho"] = stream => ChordProFile.Write(stream, new ChordChart(Song.From(Harmony).Score), "A short bar"),
        ["chords.mid"] = stream => MidiFile.Write(stream, Song.From(Harmony).Score),
        ["chords.lab"] = stream => ChordTrackFile.WriteLab(stream, Harmony),
        ["chords.csv"] = stream => ChordTrackFile.WriteCsv(stream, Harmony),
        ["chords.txt"] = stream => ChordTrackFile.WriteAudacity(stream, Harmony),
        ["chart.txt"] = stream =>
        {
            using var text = new StreamWriter(stream, leaveOpen: true);
            ChordChartText.Write(text, new ChordChart(Song.From(Harmony).Score));
        },
    };

    public static TheoryData<string> Names => [.. Exports.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void An_export_is_as_it_was(string name) => Golden.Matches(name, Exports[name]);

    private static double SecondsAt(double beat) => 1 + (beat / 2);

    private static ChordSegment Segment(int startBeat, int endBeat, string name) =>
        new(SecondsAt(startBeat), SecondsAt(endBeat), Chord.Parse(name));
}
