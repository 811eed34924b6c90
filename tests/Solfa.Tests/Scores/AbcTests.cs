using Solfa.Formats;
using static Solfa.Tests.ScoreShorthand;

namespace Solfa.Tests;

public sealed class AbcTests
{
    [Theory]
    [InlineData("C", "C, C c c' ^F F | F __B", "C3 C4 C5 C6 F#4 F#4 F4 Bbb4")]
    [InlineData("D", "F c =F f | F", "F#4 C#5 F4 F5 F#4")]
    [InlineData("bbm", "B G C", "Bb4 Gb4 C4")]
    [InlineData("A Dorian", "F c", "F#4 C5")]
    [InlineData("D phr ^f", "E F", "Eb4 F#4")]
    [InlineData("C", "^F2- | F F", "F#4 F4")]
    [InlineData("G clef=bass octave=-1", "\"Am\" !trill! {g}(A .B) ~F % c", "A3 B3 F#3")]
    [InlineData("D", "F [K:clef=bass] F", "F#4 F#4")]
    [InlineData("D exp _b", "F B", "F4 Bb4")]
    [InlineData("HP", "F c G", "F#4 C#5 G4")]
    [InlineData("G treble-8", "G [K:clef=treble] F", "G3 F#4")]
    [InlineData("C transpose=-2", "C F", "Bb3 Eb4")]
    [InlineData("C", "U:W=!trill!\nWC y2 D\n%%begintext\nProse\n%%endtext\nE", "C4 D4 E4")]
    [InlineData("C", "c d & E F | G", "C5 D5 G4")]
    public void Pitches_follow_the_key_and_the_accidentals(string key, string music, string names) =>
        Assert.Equal(names, Abc(music, key).Names());

    [Theory]
    [InlineData("C2 D/ E// F3/2", "0+2 2+0.5 2.5+0.25 2.75+1.5")]
    [InlineData("C>D E<F z G", "0+1.5 1.5+0.5 2+0.5 2.5+1.5 5+1")]
    [InlineData("(3CDE F (3:2:2G2A", "0+0.67 0.67+0.67 1.33+0.67 2+1 3+1.33 4.33+0.67")]
    [InlineData("Z2 | [CE]2- [CE] [L:1/8] D", "8+3 11+0.5")]
    public void Lengths_are_read(string music, string rhythm) => Assert.Equal(rhythm, Abc(music).Rhythm());

    [Theory]
    [InlineData("C | D :| E", "CDCDE")]
    [InlineData("C |: D :: E :| F", "CDDEEF")]
    [InlineData("|: C |1 D :|2 E || F :|", "CDCEFF")]
    [InlineData("|: C |[1,2 D | E :|[3 F |]", "CDECDECF")]
    [InlineData("|: C :| D !fine! | E !D.C.! |", "CCDECD")]
    [InlineData("C | !segno! D !dacoda! | E !D.S.! | !coda! F |", "CDEDF")]
    [InlineData("C |\n\nD |\n\nA bad cafe\nX:2\nK:C\nE |", "CD")]
    [InlineData("C || D :| E", "CDDE")]
    [InlineData("|: C || D :| E", "CDCDE")]
    [InlineData("|:: C ::| D", "CCCD")]
    public void Bars_come_in_playing_order(string music, string letters) =>
        Assert.Equal(letters, string.Concat(Abc(music).Part.Line.Select(note => note.Spelling)));

    [Fact]
    public void Each_pass_has_its_verse() =>
        Assert.Equal("a- b _ c d e _ f g", Abc("|: C D E | F :|\nw:a-b | c~d\nw:e_ f g").Words());

    [Theory]
    [InlineData("C D |\nE F |\nw:a b", "_ _ a b")]
    [InlineData("C D |\nE F |\nw:a b c d", "a b c d")]
    [InlineData("C D |\\\nE F |\nw:a b", "a b _ _")]
    [InlineData("C D E F |\nw:a b\n+:c d", "a b c d")]
    [InlineData("C D E F |\nw:Gr\\\"u-\\sse caf\\'e \\u00e5&ntilde;", "Grü- ße café åñ")]
    public void Words_find_their_notes(string music, string words) => Assert.Equal(words, Abc(music).Words());

    [Fact]
    public void Parts_are_played_in_the_order_of_the_header() =>
        Assert.Equal("C4 E4 D4 D4 E4 D4 D4 E4", Abc("C |\nP:A\n|: D :|\nP:B\nE |]", header: "P:B(AB)2").Names());

    [Fact]
    public void A_tempo_in_words_changes_nothing() =>
        Assert.Equal("0 1 2", Abc("C [Q:\"dolce\"] D E", header: "Q:1/4=60").Starts());

    [Fact]
    public void The_other_tunes_of_a_book_are_mentioned() =>
        Assert.Contains("only the first", Assert.Single(Abc("C |\n\nX:2\nK:C\nE |").Warnings));

    [Fact]
    public void The_header_is_read()
    {
        Score score = ScoreFile.Parse("T:Jig\nM:6/8\nQ:\"Lively\" 3/8=100\nK:Em\nE|B3 B3|");
        Assert.Equal(("Jig", "6/8", "E minor"), (score.Title, $"{score.Bars[0].Meter}", $"{score.Bars[0].Key}"));
        Assert.Equal("0 0.2 0.8", score.Starts());
    }

    [Theory]
    [InlineData("K:C\nC D } E", "Line 2 is not ABC notation: '}' in column 5")]
    [InlineData("M:waltz\nK:C\nC", "Line 1 is not ABC notation: 'waltz' is not a metre")]
    [InlineData("K:H\nC", "'H' is not a key")]
    [InlineData("K:C\nZ9999|Z9999|Z9999|C", "more than 20000 bars")]
    [InlineData("C D E", "with a K: line")]
    public void Mistakes_are_named(string text, string message) =>
        Assert.Contains(message, Assert.Throws<SolfaException>(() => ScoreFile.Parse(text)).Message);
}
