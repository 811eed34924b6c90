using CsCheck;
using Solfa.Formats;

namespace Solfa.Tests;

public class QuantizingTests
{
    private const string Ode = "E4:1 E4:1 F4:1 G4:1 G4:1 F4:1 E4:1 D4:1 C4:1 C4:1 D4:1 E4:1 E4:1.5 D4:0.5 D4:2 "
        + "D4:1 D4:1 E4:1 C4:1 D4:1 E4:0.5 F4:0.5 E4:1 C4:1 D4:1 E4:0.5 F4:0.5 E4:1 D4:1 C4:1 D4:1 G3:2";

    private const string Grace = "G3:1 C4:2 E4:0.5 C4:0.5 E4:2 D4:1 C4:2 A3:1 G3:2 G3:1 C4:2 E4:0.5 C4:0.5 E4:2 D4:1 C4:3";

    private static readonly string[] Meters = ["2/4", "3/4", "4/4", "5/4", "6/8", "7/8", "2/2"];

    private static readonly Gen<(double Interval, double Seconds, int Midi)> Strokes = Gen.Select(
        Gen.Double[-5, 1], Gen.Double[-3, 1.5], Gen.Int[36, 84], (interval, seconds, midi) =>
            (Math.Exp(interval), Math.Exp(seconds), midi));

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
            Sheets.Rhythm(Score.FromTranscription(result)));
    }

    [Fact]
    public void A_waltz_with_an_upbeat_is_barred_in_three()
    {
        Note[] notes = TestTunes.Perform(Grace, beat => 0.3 + (0.6 * beat));

        Transcription result = TestTunes.Heard(notes).Transcribe(new NoteOptions());

        Assert.StartsWith("12|24 6 6|24 12|24 12|", Sheets.Rhythm(Score.FromTranscription(result)));
        Assert.Equal("C major", result.Key.ToString());
    }

    [Fact]
    public void A_given_tempo_and_meter_decide_the_note_values()
    {
        var options = new NoteOptions { BeatsPerMinute = 50, BeatsPerBar = 2 };

        Transcription result = TestTunes.Heard(TestTunes.Perform(Ode, beat => 0.6 * beat)).Transcribe(options);

        Assert.Equal(50, result.BeatsPerMinute);
        Assert.StartsWith("6 6 6 6|6 6 6 6|6 6 6 6|9 3 12|", Sheets.Rhythm(Score.FromTranscription(result)));
    }

    [Theory]
    [InlineData(65.6, "F4")]
    [InlineData(65.8, "F#4")]
    [InlineData(64.6, "F4")]
    public void A_doubtful_pitch_is_named_for_the_key(double midi, string expected) =>
        Assert.Equal(expected, TestTunes.OnClock([], BeatClock.Steady(120)).NameOf(new Note(0, 1, new Pitch(midi))));

    [Theory]
    [InlineData("C4:1 D4:0.333 E4:0.333 F4:0.334 G4:2", "12 4 4 4 24")]
    [InlineData("C4:0.667 D4:0.667 E4:0.666 F4:2", "8 8 8 24")]
    [InlineData("C4:3 D4:2 r:1 E4:2", "36 12~|12 r12 24")]
    [InlineData("C4:0.5 D4:1 E4:1 F4:1.5", "6 12 6~ 6 18")]
    [InlineData("C4:1 r:8 r:0.5 D4:0.5", "12 r12 r24|r48|r12 r6 6 r24")]
    [InlineData("C4:0.75 D4:0.25 E4:0.25 F4:0.5 G4:0.25 A4:2", "9 3 3 6 3 24")]
    public void Rhythms_are_written_as_a_copyist_would(string tune, string expected) =>
        Assert.Equal(expected, Sheets.Rhythm(Sheets.Performed(TestTunes.Perform(tune, beat => 0.6 * beat), 100)));

    [Fact]
    public void Triplets_of_sixteenths_do_not_push_a_lone_tune_off_its_beats()
    {
        const string Turn = "A4:0.5 B4:0.1667 C5:0.1667 B4:0.1666";
        Note[] notes =
            TestTunes.Perform($"G4:1 {Turn} A4:1 D5:1 {Turn} A4:1 B4:2 C5:1 {Turn} D5:1 B4:1", beat => 0.2 + (0.9 * beat));

        Transcription result = TestTunes.Heard(notes).Transcribe(new NoteOptions { BeatsPerMinute = 66, BeatsPerBar = 4 });

        Assert.Equal("12 6 2 2 2 12 12|6 2 2 2 12 24|12 6 2 2 2 12 12", Sheets.Rhythm(Score.FromTranscription(result)));
    }

    [Fact]
    public void A_lone_tune_that_swings_finds_its_own_tempo()
    {
        const string Bar = "C4:0.667 D4:0.333 E4:0.667 G4:0.333 A4:1 G4:0.667 E4:0.333";
        var random = new Random(2);
        Note[] notes = TestTunes.Perform($"{Bar} {Bar} {Bar} C4:4", beat => 0.3 + (0.45 * beat) + (0.02 * random.NextDouble()));

        Score score = Score.FromTranscription(TestTunes.Heard(notes).Transcribe(new NoteOptions()));

        Assert.InRange(score.MarkedTempo ?? 0, 130, 137);
        Assert.StartsWith("6 6 6 6 12 6 6|6 6 6 6 12 6 6|", Sheets.Rhythm(score));
    }

    [Fact]
    public void A_jig_is_written_in_dotted_beats() => Assert.Equal(
        "6 6 6 12 6|9 3 6 18",
        Sheets.Rhythm(Sheets.Performed(
            TestTunes.Perform("D4:0.5 E4:0.5 F4:0.5 G4:1 A4:0.5 B4:0.75 A4:0.25 G4:0.5 D4:1.5", beat => beat / 2),
                meter: "6/8")));

    [Fact]
    public void A_singer_who_is_loose_and_behind_the_beat_still_gets_eighths()
    {
        var random = new Random(5);
        Note[] notes = TestTunes.Perform(Ode, beat => (beat / 2) + 0.04 + (0.14 * (random.NextDouble() - 0.5)));

        Assert.Equal(
            "12 12 12 12|12 12 12 12|12 12 12 12|18 6 24|12 12 12 12|12 6 6 12 12|12 6 6 12 12|12 12 24",
            Sheets.Rhythm(Sheets.Performed(notes)));
    }

    [Theory]
    [InlineData("C4:0.667 D4:0.333", true, "6 6")]
    [InlineData("C4:0.75 D4:0.25", false, "9 3")]
    [InlineData("C4:0.333 D4:0.333 E4:0.334", false, "4 4 4")]
    public void Only_swing_is_written_as_even_eighths_under_a_mark(string beat, bool isSwung, string expected)
    {
        Score score = Sheets.Performed(TestTunes.Perform(string.Join(' ', Enumerable.Repeat(beat, 12)), at => at / 2));

        Assert.StartsWith(string.Join(' ', Enumerable.Repeat(expected, 4)) + "|", Sheets.Rhythm(score));
        Assert.Equal(isSwung, score.Quantize().Bars[0].IsSwung);
        Assert.Equal(isSwung ? ["Swing"] : [], Sheets.Xml(score).Values("words"));
    }

    [Fact]
    public void A_piano_is_shared_between_the_hands_with_its_bass_held_under_the_arpeggio()
    {
        Note[] left = [.. new[] { 36, 43, 48, 52 }.Select((midi, beat) => new Note(0.01 + (beat / 2.0), 1.97, new Pitch(midi)))];
        Note[] right =
            [.. new[] { 72, 76, 79 }.SelectMany(midi => new Note[] { new(0.02, 0.9, new(midi)), new(1, 1.9, new(midi + 2)) })];
        Score score = Sheets.Performed([.. left, .. right]);

        Assert.Equal("24 24 / r12 12 12 12 / 48", Sheets.Rhythm(score));
        Assert.Equal(["G2", "F4"], Sheets.Xml(score).Values("clef"));
    }

    [Fact]
    public void Any_performance_keeps_every_note_and_reads_back_as_it_was_quantised() =>
        Gen.Select(Strokes.Array[1, 25], Gen.Int[0, Meters.Length - 1].Select(index => Meters[index])).Sample(
            (strokes, meter) =>
            {
                Score score = Sheets.Performed(strokes.Select((stroke, index) => NoteOf(strokes, index)), 100, meter);

                Score read = ScoreFile.Read(new MemoryStream(Sheets.Bytes(score)));

                Assert.Equal(strokes.Length, score.Quantize().Part.Notes.Count);
                Assert.Equal(Written(score.Quantize()), Written(read));
            },
            seed: "0000solfa004", iter: 80, threads: 1);

    /// <summary>Each note has a key of its own, so that ties cannot be read back in two ways.</summary>
    private static Note NoteOf((double Interval, double Seconds, int Midi)[] strokes, int index)
    {
        double start = strokes[..index].Sum(earlier => earlier.Interval);
        return new Note(start, start + strokes[index].Seconds, new Pitch((strokes[index].Midi / 25 * 25) + index));
    }

    private static IEnumerable<(double Start, double Midi, double Beats)> Written(Score score) =>
        score.Parts.SelectMany(part => part.Notes)
        .Select(note => (Math.Round(note.StartBeat, 3), note.Pitch.Midi, Math.Round(note.DurationBeats, 3))).Order();
}
