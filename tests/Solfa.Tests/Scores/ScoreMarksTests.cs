using Solfa.Formats;
using static Solfa.Tests.ScoreShorthand;

namespace Solfa.Tests;

/// <summary>The signs round the notes: jumps, swing, chord symbols, bar numbers, and the tunes of a book.</summary>
public class ScoreMarksTests
{
    private const string Back = """<barline><repeat direction="backward"/></barline>""";

    [Theory]
    [InlineData("", "C4|S D4|!fine!E4|!D.S.!F4|]", "C4 D4 E4 F4 D4 E4")]
    [InlineData("", "C4|O D4|!D.C.!E4|O F4|]", "C4 D4 E4 C4 D4 F4")]
    [InlineData("U:S=!trill!\nU:W=!segno!", "C4|W D4|S E4|!D.S.!F4|]", "C4 D4 E4 F4 D4 E4 F4")]
    [InlineData("", "C4|!D.C.!D4|:E4:|", "C4 D4 C4 D4 E4 E4")]
    [InlineData("", "C#D @E? \"^say \\\"ah\\\"\"F;|", "C4 D4 E4 F4")]
    [InlineData("", "^C c C c|", "C#4 C#5 C#4 C#5")]
    [InlineData("%%propagate-accidentals octave", "^C c C c|", "C#4 C5 C#4 C5")]
    [InlineData("I:propagate-accidentals not", "^C c C c|", "C#4 C5 C4 C5")]
    [InlineData("", "C D|\n\nCollected by ear | 1974\n\nE F|", "C4 D4 E4 F4")]
    public void Abc_is_played_as_its_standard_says(string header, string music, string expected) =>
        Assert.Equal(expected, Abc(music, header: header).Names());

    [Theory]
    [InlineData("Q:C3=60\nL:1/8", 90)]
    [InlineData("L:1/8\nQ:C=120", 60)]
    [InlineData("Q:120", 120)]
    public void An_old_tempo_counts_in_the_unit_length(string header, double expected) =>
        Assert.Equal(expected, Abc("C", header: header).MarkedTempo);

    [Theory]
    [InlineData("Q:\"Not fast\" 1/4=90\nV:1 name=\"First alto\"")]
    [InlineData("Q:“Not fast” 1/4=90\nV:1 name=“First alto”")]
    [InlineData("Q:\t\"Not fast\"\t1/4=90\nV:1\tname=\"First alto\"")]
    [InlineData("Q:\u00A0\"Not fast\" 1/4=90\nV:1\u00A0name=\"First alto\"")]
    public void Abc_fields_are_the_same_with_any_quotes_and_spaces(string header)
    {
        Score score = Abc("[V:1]C", header: header);

        Assert.Equal((90, "First alto"), (score.MarkedTempo, score.Part.Name));
    }

    [Fact]
    public void Abc_keeps_its_chords_swing_parts_and_bar_numbers()
    {
        Score score = Abc(
            "G|:[P:A]\"C6/9\"c2 \"G7b9/b\"B2|\"^straight\"\"N.C.\"c3:|G|[P:B]\"Am(C)\"\"Fine\"A4|",
                header: "Q:\"Medium swing\" 1/4=120");

        Assert.Equal("C6/9 G7/B  C6/9 G7/B  Am", string.Join(' ', score.Chords.Select(symbol => symbol.Chord)));
        Assert.Equal([0, 1, 2, 1, 2, 2, 3], score.Bars.Select(bar => bar.PrintedNumber));
        Assert.Equal([true, true, false, true, false, false, false], score.Bars.Select(bar => bar.IsSwung));
        Assert.Equal(["A", "A", "B"], score.Sections.Select(section => section.Label));
    }

    [Theory]
    [InlineData("Amadd9", "Am")]
    [InlineData("AmM7", "Am")]
    [InlineData("AmMaj7", "Am")]
    [InlineData("Am11", "Am7")]
    [InlineData("Am9b5", "Am7b5")]
    [InlineData("Am6/9", "Am6")]
    [InlineData("Cmaj6/9", "C6")]
    [InlineData("Cmaj13", "Cmaj7")]
    [InlineData("G13", "G7")]
    [InlineData("G9sus4", "G7sus4")]
    [InlineData("Gmaj7sus4", "Gsus4")]
    public void A_rich_chord_symbol_is_simplified_without_gaining_a_note(string symbol, string expected) =>
        Assert.Equal(expected, Abc($"\"{symbol}\"C4|").Chords[0].Chord?.Name);

    [Fact]
    public void Chords_swing_and_sections_survive_MusicXml_for_any_instrument()
    {
        Score score = Abc("[P:A]\"Cadd9\"c2 \"F#m7b5/A\"B2-|B \"Bb\"c3|[P:B]\"Gsus4\"G4|", header: "R:shuffle");

        Score read = Read(Sheets.Bytes(score, new SheetOptions { Instrument = InstrumentKey.EFlat }));

        Assert.Equal(score.Chords.Select(Placed), read.Chords.Select(Placed));
        Assert.Equal(["A", "B"], read.Sections.Select(section => section.Label));
        Assert.All(read.Bars, bar => Assert.True(bar.IsSwung));

        static (double, Chord?) Placed(ScoreChord symbol) => (symbol.StartBeat, symbol.Chord);
    }

    [Fact]
    public void Every_kind_of_chord_survives_MusicXml()
    {
        Chord?[] chords = [.. Enum.GetValues<ChordQuality>().Select(quality => new Chord(default, quality))];

        Score read = Read(Sheets.Bytes(Abc(string.Concat(chords.Select(chord => $"\"{chord}\"C4|")))));

        Assert.Equal(chords, read.Chords.Select(symbol => symbol.Chord));
    }

    [Theory]
    [InlineData("12", "D4")]
    [InlineData("reel", "E4")]
    [InlineData("The Jig", "C4")]
    public void A_tune_is_chosen_from_a_book_whose_header_holds_for_all(string wanted, string expected)
    {
        using var folder = new TempFolder();
        File.WriteAllText(
            folder["book.abc"], "L:1/2\n\nX:1\nT:The Jig\nK:C\nC|\n\nX :12\nT :Air\nK:C\nD|\n\nX:3\nT:A Reel\nK:C\nE|\n");

        Score score = ScoreFile.ReadTune(folder["book.abc"], wanted);

        Assert.Equal((expected, "0+2"), (score.Names(), score.Rhythm()));
        Assert.Contains("12 (Air)", Assert.Throws<SolfaException>(() => ScoreFile.ReadTune(folder["book.abc"], "polka")).Message);
    }

    [Theory]
    [InlineData("C4 D4 E4 D4 E4", "", "<sound forward-repeat='yes'/>", Back)]
    [InlineData("C4 D4 E4 C4 D4 E4", "<sound segno='a'/>", "<sound segno='b'/>", "<sound dalsegno='a'/>")]
    [InlineData("C4 D4 C4 E4 F4", "<sound tocoda='a'/>", "<sound dacapo='yes'/>", "<sound coda='a'/>", "<sound coda='b'/>")]
    [InlineData("C4 D4 C4 D4 C4 D4", "", "<sound dacapo='yes' time-only='1, 2'/>")]
    [InlineData("C4 C4 D4 C4 C4 D4", "<barline><repeat direction='backward' after-jump='yes'/></barline>",
        "<sound dacapo='yes'/>")]
    public void MusicXml_jumps_as_its_standard_says(string expected, params string[] marks) =>
        Assert.Equal(expected, MusicXml(marks.Select((mark, bar) => Note("CDEF"[bar]) + mark)).Names());

    [Fact]
    public void A_note_may_be_for_one_pass_only() =>
        Assert.Equal("C4 C4 D4", MusicXml(Note('C'), Note('D', "time-only='2'") + Back).Names());

    [Fact]
    public void A_composite_metre_is_its_sum() => Assert.Equal(
        "7/8",
        MusicXml("<attributes><time><beats>2</beats><beat-type>4</beat-type><beats>3</beats><beat-type>8</beat-type></time>"
            + $"</attributes>{Note('C')}").Meter.ToString());

    [Theory]
    [InlineData("<first>2</first><second>1</second>", true)]
    [InlineData("<first>2</first><second>1</second><swing-type>16th</swing-type>", false)]
    [InlineData("<straight/>", false)]
    public void The_sound_of_a_swing_mark_counts_before_its_words(string swing, bool expected) => Assert.Equal(
        expected,
        MusicXml(
            $"<direction><direction-type><words>Swing</words></direction-type><sound><swing>{swing}</swing></sound></direction>"
            + Note('C')).Bars[0].IsSwung);

    [Theory]
    [InlineData(": 0 4 7 A\n: 8 4 9 B\n- 13\n: 24 4 11 C\n", 2)]
    [InlineData(": 4 2 7 stray\n", 1)]
    public void UltraStar_notes_that_start_again_are_a_second_singer(string rest, int parts)
    {
        Score score = ScoreFile.Parse($"#BPM:300\n: 0 4 0 a\n: 8 4 2 b\n- 13\n: 16 4 4 c\n{rest}E\n");

        Assert.Equal((parts, parts - 1), (score.Parts.Count, score.Warnings.Count));
    }

    private static string Note(char step, string attributes = "") =>
        $"<note {attributes}><pitch><step>{step}</step><octave>4</octave></pitch><duration>4</duration></note>";

    private static Score MusicXml(params IEnumerable<string> measures) => ScoreFile.Parse(
        $"<score-partwise><part><measure>{string.Join("</measure><measure>", measures)}</measure></part></score-partwise>");
}
