using System.Xml.Linq;
using CsCheck;
using Solfa.Formats;

namespace Solfa.Tests;

public class LeadSheetTests
{
    private const string Ode = "E4:1 E4:1 F4:1 G4:1 G4:1 F4:1 E4:1 D4:1 C4:1 C4:1 D4:1 E4:1 E4:1.5 D4:0.5 D4:2 "
        + "D4:1 D4:1 E4:1 C4:1 D4:1 E4:0.5 F4:0.5 E4:1 C4:1 D4:1 E4:0.5 F4:0.5 E4:1 D4:1 C4:1 D4:1 G3:2";

    private const string Grace = "G3:1 C4:2 E4:0.5 C4:0.5 E4:2 D4:1 C4:2 A3:1 G3:2 G3:1 C4:2 E4:0.5 C4:0.5 E4:2 D4:1 C4:3";

    private static readonly Gen<(double Interval, double Held)> Spans =
        Gen.Select(Gen.Double[-3, 1], Gen.Double[0.2, 1], (logInterval, held) => (Math.Exp(logInterval), held));

    [Fact]
    public void A_loose_take_that_speeds_up_is_written_in_its_true_rhythm()
    {
        var random = new Random(3);
        Note[] notes = TestTunes.Perform(
            Ode, beat => 0.8 + (0.66 * beat) - (0.0015 * beat * beat) + (0.05 * (random.NextDouble() - 0.5)));

        Transcription result = TestTunes.Heard(notes).Transcribe(new NoteOptions());

        Assert.InRange(result.BeatsPerMinute ?? 0, 93, 103);
        Assert.Equal(
            "12 12 12 12|12 12 12 12|12 12 12 12|18 6 24|12 12 12 12|12 6 6 12 12|12 6 6 12 12|12 12 24",
            Rhythm(LeadSheet.Of(result)));
    }

    [Fact]
    public void A_waltz_with_an_upbeat_is_barred_in_three()
    {
        Note[] notes = TestTunes.Perform(Grace, beat => 0.3 + (0.6 * beat));

        Transcription result = TestTunes.Heard(notes).Transcribe(new NoteOptions());

        Assert.StartsWith("r24 12|24 6 6|24 12|24 12|", Rhythm(LeadSheet.Of(result)));
        Assert.Equal("C major", result.Key.ToString());
    }

    [Fact]
    public void A_given_tempo_and_meter_decide_the_note_values()
    {
        var options = new NoteOptions { BeatsPerMinute = 50, BeatsPerBar = 2 };

        Transcription result = TestTunes.Heard(TestTunes.Perform(Ode, beat => 0.6 * beat)).Transcribe(options);

        Assert.Equal(50, result.BeatsPerMinute);
        Assert.StartsWith("6 6 6 6|6 6 6 6|6 6 6 6|9 3 12|", Rhythm(LeadSheet.Of(result)));
    }

    [Theory]
    [InlineData(65.6, "F4")]
    [InlineData(65.8, "F#4")]
    [InlineData(64.6, "F4")]
    public void A_doubtful_pitch_is_named_for_the_key(double midi, string expected) =>
        Assert.Equal(expected, TestTunes.OnClock([], BeatClock.Steady(120)).NameOf(new Note(0, 1, new Pitch(midi))));

    [Theory]
    [InlineData("C4:1 D4:0.333 E4:0.333 F4:0.334 G4:2", "12 4 4 4 24")]
    [InlineData("C4:3 D4:2 r:1 E4:2", "36 12~|12 r12 24")]
    [InlineData("C4:0.5 D4:1 E4:1 F4:1.5", "6 12 6~ 6 18")]
    [InlineData("C4:1 r:8 r:0.5 D4:0.5", "12 r12 r24|r48|r12 r6 6 r24")]
    public void Rhythms_are_written_as_a_copyist_would(string tune, string expected) =>
        Assert.Equal(
            expected, Rhythm(LeadSheet.Of(TestTunes.OnClock(TestTunes.Perform(tune, beat => beat / 2), BeatClock.Steady(120)))));

    [Fact]
    public void Any_notes_fill_their_bars_with_whole_triplets_and_paired_ties() =>
        Gen.Select(Spans.Array[0, 25], Gen.Int[2, 7], Gen.Bool).Sample(
            (spans, beatsPerBar, fitsBeats) =>
            {
                Note[] notes = [.. spans.Select((span, index) =>
                    (Start: spans[..index].Sum(earlier => earlier.Interval), Length: span.Interval * span.Held))
                    .Select(span => new Note(span.Start, span.Start + span.Length, new Pitch(60)))];
                LeadSheet sheet = LeadSheet.Of(fitsBeats
                    ? TestTunes.Heard(notes).Transcribe(new NoteOptions { BeatsPerBar = beatsPerBar })
                    : TestTunes.OnClock(notes, BeatClock.Steady(100, beatsPerBar, 0.7)));

                SheetNote[] all = [.. sheet.Bars.SelectMany(bar => bar.Notes)];
                Assert.All(sheet.Bars, bar => Assert.Equal(12 * beatsPerBar, bar.Notes.Sum(note => note.Ticks)));
                Assert.All(all.Zip(all.Skip(1)), pair => Assert.Equal(pair.First.IsTiedOn, pair.Second.IsTiedBack));
                Assert.All(
                    all,
                    note => Assert.True(
                        note.IsTriplet
                            ? note.Tick % 4 == 0 && note.Ticks is 4 or 8 && (note.Tick % 12) + note.Ticks <= 12
                            : note.Tick % 3 == 0));
            },
            seed: "0000solfa004", iter: 300, threads: 1);

    [Fact]
    public void MusicXml_is_spelled_for_the_key_and_carries_chords_and_any_title()
    {
        Note[] notes = TestTunes.Perform("Eb4:1 Ab4:1 Bb4:2", beat => beat / 2);
        ChordSegment[] segments = [new(0, 1.5, Chord.Parse("D#")), new(1.5, 2, Chord.Parse("Fm7/Ab"))];
        var bytes = new MemoryStream();

        TranscriptionFile.WriteMusicXml(
            bytes,
            TestTunes.OnClock(notes, BeatClock.Steady(120), Key.Parse("Eb")),
            "<노래> & \u0007🎵",
            new ChordTrack(segments, key: null, 440, BeatTrack.None, 2));

        XDocument score = XDocument.Load(new MemoryStream(bytes.ToArray()));
        Assert.Equal("<노래> & 🎵", score.Descendants("work-title").Single().Value);
        Assert.Equal("-3", score.Descendants("fifths").Single().Value);
        Assert.Equal(["E-14", "A-14", "B-14"], score.Descendants("pitch").Select(pitch => pitch.Value));
        Assert.Equal(["E-1major", "Fminor-seventhA-112"], score.Descendants("harmony").Select(harmony => harmony.Value));
    }

    /// <summary>Lengths in twelfths of a beat, with r for a rest, ~ for a tie and | between bars.</summary>
    private static string Rhythm(LeadSheet sheet) => string.Join('|', sheet.Bars.Select(bar =>
        string.Join(' ', bar.Notes.Select(note => $"{(note.Midi is null ? "r" : "")}{note.Ticks}{(note.IsTiedOn ? "~" : "")}"))));
}
