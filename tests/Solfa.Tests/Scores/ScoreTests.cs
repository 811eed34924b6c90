using Solfa.Formats;
using static Solfa.Tests.ScoreShorthand;

namespace Solfa.Tests;

public sealed class ScoreTests
{
    private static readonly Score Changing = Abc("C D E F- | F [Q:1/4=120] G A B | c4 |", header: "Q:1/4=60");

    [Fact]
    public void Beats_and_seconds_follow_the_tempo_changes()
    {
        Assert.Equal("0 1 2 3 5 5.5 6 6.5", Changing.Starts());
        Assert.Equal((8.5, 7.0, 2), (Changing.DurationSeconds, Changing.BeatAt(6), Changing.BarAt(4).Number));
    }

    [Fact]
    public void A_new_tempo_keeps_the_proportions() =>
        Assert.Equal([30, 60], Changing.WithTempo(30).Tempos.Select(tempo => tempo.BeatsPerMinute));

    [Fact]
    public void An_excerpt_starts_at_zero_and_keeps_its_tempo_and_the_end_of_a_tie()
    {
        Assert.Equal(("F4 G4 A4 B4", "0 1 1.5 2"), (Changing.Excerpt(2, 2).Names(), Changing.Excerpt(2, 2).Starts()));
        Assert.Equal(2, Changing.Excerpt(3, 3).DurationSeconds);
        Assert.Contains("1 to 3", Assert.Throws<SolfaException>(() => Changing.Excerpt(2, 4)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(3, "Eb4 G4 A4 Db5", "Eb major")]
    [InlineData(-8, "E3 G#3 A#3 D4", "E major")]
    [InlineData(12, "C5 E5 F#5 Bb5", "C major")]
    public void Transposing_respells_the_notes_and_the_key(int semitones, string names, string key)
    {
        Score moved = Abc("C E ^F _B").Transpose(semitones);
        Assert.Equal((names, key), (moved.Names(), moved.Bars[0].Key.ToString()));
    }

    [Fact]
    public void The_line_is_the_top_of_the_chords_and_ignores_what_moves_under_it()
    {
        var builder = new ScoreBuilder();
        foreach ((double start, double beats, int midi) in new[] { (0, 2, 60), (0.02, 2.1, 72), (1, 1, 64), (2, 1, 71) })
        {
            builder.AddNote(0, new WrittenNote(start, beats, new Pitch(midi)));
        }

        Assert.Equal(("C5 B4", "0.02+1.98 2+1"), (builder.Build().Names(), builder.Build().Rhythm()));
    }

    [Theory]
    [InlineData(true, "C4 E4")]
    [InlineData(false, "C4 D4 E4")]
    public void Played_notes_are_left_out_of_the_sung_line_only_if_somebody_sang(bool isFirstSung, string names)
    {
        var builder = new ScoreBuilder();
        builder.AddNote(0, new WrittenNote(0, 1, new Pitch(60)) { IsSung = isFirstSung });
        builder.AddNote(0, new WrittenNote(1, 1, new Pitch(62)) { IsSung = false });
        builder.AddNote(0, new WrittenNote(2, 1, new Pitch(64)));

        Assert.Equal(names.Split(' '), builder.Build().Part.SungLine.Select(note => note.Name));
    }

    [Fact]
    public void A_score_too_large_to_print_is_over_a_limit()
    {
        var builder = new ScoreBuilder();
        for (int part = 0; part < 128; part++)
        {
            builder.AddNote(part, new WrittenNote(0, 4 * 8000, new Pitch(60)));
        }

        SolfaException refusal = Assert.Throws<SolfaException>(() => new Sheet(builder.Build(), new SheetOptions()));

        Assert.Equal(FailureCause.OverLimit, refusal.Cause);
    }

    [Fact]
    public void In_a_single_line_a_note_that_is_released_late_hides_nothing()
    {
        var builder = new ScoreBuilder();
        for (int beat = 0; beat < 30; beat++)
        {
            builder.AddNote(0, new WrittenNote(beat, beat == 7 ? 2 : 1, new Pitch(80 - beat)));
        }

        Assert.Equal(Enumerable.Repeat(1.0, 30), builder.Build().Part.Line.Select(note => note.DurationBeats));
    }

    [Fact]
    public void The_melody_is_picked_and_other_parts_go_by_number_or_name()
    {
        Score score = Abc("V:1 name=\"Piano\"\n[CEG]4|\nV:2 name=\"Tune\"\nc d e f|\nV:3 name=\"Double bass\"\nC,,4|");
        Assert.Equal(("Tune", "Piano", "C2"), (score.Part.Name, score.WithPart("1").Part.Name, score.WithPart("BASS").Names()));
        Assert.Contains("2 (Tune)", Assert.Throws<SolfaException>(() => score.WithPart("oboe")).Message);
    }

    [Fact]
    public void Every_built_in_tune_has_full_bars_whole_words_and_a_singable_range()
    {
        Assert.True(Tunes.Names.Count >= 12);
        Assert.All(Tunes.Names.Select(name => Tunes.Find(name)!), tune =>
        {
            Assert.All(tune.Bars.Skip(1).SkipLast(1), bar => Assert.Equal(bar.Meter.BarBeats, bar.DurationBeats, 6));
            Assert.All(tune.Part.Line, note => Assert.InRange(note.Pitch.Midi, 57, 75));
            Assert.Matches(@"[^-]$", tune.Part.Line.Last(note => note.Lyric is not null).Lyric);
        });
    }

    [Theory]
    [InlineData("major-scale:Eb3", "Eb3 F3 G3 Ab3 Bb3 C4 D4 Eb4 D4 C4 Bb3 Ab3 G3 F3 Eb3")]
    [InlineData("harmonic-minor-scale:A3-A4", "A3 B3 C4 D4 E4 F4 G#4 A4 G#4 F4 E4 D4 C4 B3 A3")]
    [InlineData("Minor-Arpeggio:f#:A3-C#5", "F#4 A4 C#5 A4 F#4 C#4 A3 C#4 F#4")]
    [InlineData("intervals:C4-F4", "C4 D4 C4 E4 C4 F4")]
    [InlineData("fifths:D3-B3", "D3 A3 E3 B3")]
    public void Exercises_come_in_any_key_and_range(string name, string notes) => Assert.Equal(notes, Tunes.Find(name)!.Names());

    [Theory]
    [InlineData("octaves:C4-G4")]
    [InlineData("major-scale:C5-C4")]
    [InlineData("major-scale:H")]
    public void An_impossible_exercise_is_refused(string name) => Assert.Throws<SolfaException>(() => Tunes.Find(name));
}
