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
    [InlineData("A", "Am", false)]
    [InlineData("C", "Em", false)]
    public void The_triad_decides_a_match(string expected, string heard, bool isMatch) =>
        Assert.Equal(isMatch, ChordDrill.Matches(Chord.Parse(expected), Chord.Parse(heard)));

    [Fact]
    public void Bars_are_marked_by_how_long_their_chord_sounded()
    {
        var drill = new ChordDrill(ChordDrill.ParseProgression("C G"), BeatsPerMinute: 120, BarCount: 3);
        ChordSegment[] heard = [new(0, 4.25, Chord.Parse("C")), new(4.25, 5, Chord.Parse("G")), new(5, 7, null)];

        DrillBar[] bars = drill.Mark(heard, startSeconds: 1);

        Assert.Equal([("C", true, 1), ("C", false, 0.375), (null, false, 0)],
            bars.Select(bar => (bar.Heard?.Name, bar.IsRight, bar.RightShare)));
        Assert.Equal(50, ChordDrill.AccuracyOf(bars), 1e-9);
    }
}
