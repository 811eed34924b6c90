namespace Solfa.Studio.Tests;

public sealed class ChordDrillTests
{
    [Theory]
    [InlineData("C G Am F")]
    [InlineData("c, g, am, f")]
    [InlineData("| C | G | Am | F |")]
    [InlineData("C-G-Am-F")]
    [InlineData("C - G – Am → F")]
    [InlineData("C、G，Am\u3000F")]
    public void A_progression_is_read_as_people_type_it(string text) =>
        Assert.Equal("C G Am F", string.Join(' ', ChordDrill.ParseProgression(text)));

    [Theory]
    [InlineData("G7", "G", true)]
    [InlineData("C", "C/E", true)]
    [InlineData("C6", "Am7", true)]
    [InlineData("Dsus4", "Gsus2", true)]
    [InlineData("Dsus4", "D", false)]
    [InlineData("A5", "Am", false)]
    [InlineData("Am9", "A7", false)]
    [InlineData("Am7", "C", false)]
    [InlineData("A", "Am", false)]
    [InlineData("C", "Em", false)]
    public void The_triad_decides_a_match(string expected, string heard, bool isMatch) =>
        Assert.Equal(isMatch, ChordMarking.Matches(Chord.Parse(expected), Chord.Parse(heard)));

    [Fact]
    public void Bars_are_marked_by_how_long_their_chord_sounded()
    {
        var drill = new ChordDrill(ChordDrill.ParseProgression("C G"), BeatsPerMinute: 120, BarCount: 3);
        ChordSegment[] heard = [new(0, 4.25, Chord.Parse("C")), new(4.25, 5, Chord.Parse("G")), new(5, 7, null)];
        var track = new ChordTrack(heard, (Key?)null, 440, BeatTrack.None, 7);

        DrillBar[] bars =
            [.. "CGC".Select((name, bar) => drill.MarkBar(Chord.Parse($"{name}"), track, 1 + (2 * bar), chord => chord))];

        Assert.Equal([("C", true, 1), ("C", false, 0.375), (null, false, 0)],
            bars.Select(bar => (bar.Heard?.Name, bar.IsRight, bar.RightShare)));
        Assert.Equal(50, ChordDrill.AccuracyOf(bars, plannedBars: 3), 1e-9);
    }

    [Theory]
    [InlineData(80, "2 3 4 5")]
    [InlineData(80, "1 3 7 11")]
    [InlineData(140, "1 2 5 7")]
    public void Silent_bars_of_a_blues_are_not_right(double tempo, string silent)
    {
        var drill = new ChordDrill(ChordDrill.ParseProgression("A7 A7 A7 A7 D7 D7 A7 A7 E7 D7 A7 E7"), tempo, BarCount: 12);
        bool[] isPlayed = [.. Enumerable.Range(0, 12).Select(bar => !silent.Split(' ').Contains($"{bar}"))];
        string[] played = [.. drill.Progression.Select((chord, bar) => isPlayed[bar] ? chord.Name : "")];

        Assert.Equal(isPlayed, Play(drill, played).Select(bar => bar.IsRight));
    }

    [Theory]
    [InlineData(ChordMethod.Default)]
    [InlineData(ChordMethod.Knn)]
    public void Any_chord_is_right_when_played_as_drawn(ChordMethod method)
    {
        var drill = new ChordDrill(ChordDrill.ParseProgression("Dsus4 Asus2 A5 C6 Am9 A7sus4 Bm7(b5) C6/9 Fmaj9"), 120, 9);

        Assert.All(Play(drill, [.. drill.Progression.Select(chord => chord.Name)], method), bar => Assert.True(bar.IsRight));
    }

    [Fact]
    public void A_commoner_chord_does_not_pass_for_a_rare_one()
    {
        var drill = new ChordDrill(ChordDrill.ParseProgression("Dsus4 Asus2 A5 Am9 A7sus4 A7sus4 Bm7b5"), 120, 7);

        Assert.All(Play(drill, ["D", "Am", "D", "A7", "Am7", "A7", "Bm7"]), bar => Assert.False(bar.IsRight));
    }

    private static DrillBar[] Play(ChordDrill drill, string[] played, ChordMethod method = default)
    {
        int length = (int)(drill.BarSeconds * Signals.Rate);
        float[] take = [.. played.SelectMany(chord =>
            chord.Length > 0 ? Sounds.Strummed(chord, drill.BarSeconds)[..length] : new float[length])];
        return drill.Mark(() => take.AsAudio(), new() { Method = method }, startSeconds: 0, CancellationToken.None);
    }
}
