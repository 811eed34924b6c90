using System.Text;
using CsCheck;
using Solfa.Formats;

namespace Solfa.Tests;

public class ChartFoldingTests
{
    private const string Verse = "C G Am F C G Am F Dm Em F G";

    private static readonly Score Form = ScoreOf(
        ("intro", "C C"), ("verse", Verse), ("verse", Verse), ("chorus", "F G C Am F G C C7"),
        ("verse", Verse.Replace("Em", "E7", StringComparison.Ordinal)), ("solo", Verse), ("chorus", "F G C Am F G"),
        ("ending", "F C F C F C F C"));

    [Fact]
    public void Each_section_is_printed_once_with_its_real_differences()
    {
        var text = new StringWriter { NewLine = "\n" };

        SongText.WriteChart(text, Form);

        Golden.Matches("folded.txt", text.ToString());
        Assert.Equal("Intro, Verse x2, Chorus, Verse, Solo, Chorus, Ending", new ChordChart(Form).OrderText);
        Assert.Contains("3rd time, bar 10: | E7 . . . |", text.ToString());
    }

    [Fact]
    public void A_blues_is_printed_whole_though_its_last_chorus_is_cut_short()
    {
        const string Eight = "E E E E A A E E";
        var chart = new ChordChart(ScoreOf(
            ("intro", "B"), ("verse", $"{Eight} B A E B"), ("verse", $"{Eight} B7 A7 E E"), ("verse", Eight)));

        Assert.Equal(12, chart.Sections[1].Phrases.Sum(phrase => phrase.Bars.Count));
    }

    [Fact]
    public void ChordPro_is_folded_in_the_same_way() =>
        Golden.Matches("folded.cho", stream => SongExports.Find(".cho")!.WriteScore(stream, Form));

    [Fact]
    public void Bar_by_bar_every_bar_is_printed() =>
        Assert.All(new ChordChart(Form, new ChartOptions { IsBarByBar = true }).Bars, bar => Assert.Same(bar, bar.ShownAs));

    [Fact]
    public void Whatever_is_played_has_a_printed_bar_with_the_same_chords() =>
        Gen.Select(Gen.Int[0, 1], Gen.Int[0, 9].Array[1, 14]).Array[1, 8].Sample(
            sections =>
            {
                var chart = new ChordChart(ScoreOf([.. sections.Select(section => (
                    $"{"AB"[section.Item1]}",
                        string.Join(' ', section.Item2.Select((luck, bar) => luck == 0 ? 'E' : "CFGC"[bar % 4]))))]));
                HashSet<ChartBar> printed =
                [
                    .. chart.Sections.SelectMany(section => section.Phrases)
                        .SelectMany(phrase => phrase.Bars.Concat(phrase.LastEnding)),
                    .. chart.Sections.SelectMany(section => section.Variations).SelectMany(variation => variation.Bars),
                ];

                Assert.Equal(chart.Bars, chart.Order.SelectMany(step => step.Bars));
                Assert.Equal(chart.Bars.Select(bar => $"{bar}"), chart.Bars.Select(bar => $"{bar.ShownAs}"));
                Assert.True(printed.SetEquals(chart.Bars.Select(bar => bar.ShownAs)));
            },
            seed: "0000solfa005", iter: 300, threads: 1);

    [Theory]
    [InlineData("Bb F Gm Eb", FrettedInstrument.Guitar, 3)]
    [InlineData("Ab Db Eb Fm", FrettedInstrument.Guitar, 1)]
    [InlineData("G D Em C", FrettedInstrument.Guitar, 0)]
    [InlineData("F# B C# D#m", FrettedInstrument.Ukulele, 6)]
    public void The_capo_that_gives_open_shapes_is_suggested(string chords, FrettedInstrument instrument, int expected) =>
        Assert.Equal(expected, new ChordChart(ScoreOf(("", chords)), new ChartOptions { Instrument = instrument }).SuggestedCapo);

    [Fact]
    public void Simple_chords_are_the_triads_of_the_key() => Assert.Equal(
        "C Am Dm G Bdim",
        string.Join(
            ' ', new ChordChart(ScoreOf(("", "Cmaj7 C/E Am7 Dsus4 G5 G9 Bm7b5")), new ChartOptions { IsSimple = true }).Chords));

    [Fact]
    public void ChordPro_puts_chords_over_the_words_and_names_a_repeated_chorus()
    {
        Score score = ScoreShorthand.Abc(
            """
            [P:intro]"C"z4|"G"z4|
            [P:chorus]"C"c d "F"e f|"G"g2 "G7"z2|
            w:Hap-py [new] {day} now
            [P:verse]"Am"A B c d|"E"e4|
            w:茉 莉 花 开 了
            [P:chorus]"C"c d "F"e f|"G"g2 "G7"z2|
            w:Hap-py [new] {day} now
            """);
        var bytes = new MemoryStream();

        SongExports.Find(".cho")!.WriteScore(bytes, score);

        Assert.EndsWith(
            """
            {comment: Intro}
            | [C]/ / / / | [G]/ / / / |

            {start_of_chorus: Chorus}
            [C]Happy [F](new)  day  [G]now [G7]
            {end_of_chorus}

            {start_of_verse: Verse}
            [Am]茉莉花开[E]了
            {end_of_verse}

            {comment: Chorus (as before)}

            """.ReplaceLineEndings("\n"),
            Encoding.UTF8.GetString(bytes.ToArray()));
    }

    private static Score ScoreOf(params (string Label, string Chords)[] sections) =>
        ScoreShorthand.Abc(string.Concat(sections.Select(
        section => $"[P:{section.Label}]{string.Concat(section.Chords.Split(' ').Select(chord => $"\"{chord}\"C4|"))}\n")));
}
