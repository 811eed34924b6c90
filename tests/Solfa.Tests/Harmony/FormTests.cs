namespace Solfa.Tests;

public class FormTests
{
    private const string Verse = "C C Am Am F G C C";
    private const string Chorus = "F G Em Am Dm G Bb G";

    [Fact]
    public void Sections_start_on_bar_lines_and_their_repeats_share_a_label()
    {
        ChordTrack song = TestBand.Pop($"{Verse} {Verse} {Chorus} {Verse} {Chorus} {Chorus}").Recognize();

        Assert.Equal([0, 16, 32, 48, 64, 80], song.Sections.Select(section => Math.Round(section.StartSeconds, 1)));
        Assert.Equal([.. song.Sections.Skip(1).Select(section => section.StartSeconds), song.DurationSeconds],
            song.Sections.Select(section => section.EndSeconds));
        string[] labels = [.. song.Sections.Select(section => section.Label)];
        Assert.NotEqual(labels[0], labels[2]);
        Assert.Equal([labels[0], labels[0], labels[2], labels[0], labels[2], labels[2]], labels);
    }

    [Fact]
    public void A_recording_without_bars_is_one_section() =>
        Assert.Equal([new Section(0, 3, "A")], Strums.Of("C", secondsEach: 3).Recognize().Sections);

    [Fact]
    public void A_real_difference_between_verses_survives_the_vote()
    {
        const string Usual = "C Am F G";

        Assert.Equal($"{Usual} {Usual} C Am Fm G {Usual}",
            TestBand.Pop($"{Usual} {Usual} C Am Fm G {Usual}").Recognize().Names());
    }

    [Fact]
    public void A_seventh_that_is_played_only_once_survives_the_rest_of_the_song()
    {
        const string Usual = "C F C G";
        const string Chart = $"{Usual} {Usual} C7 F C G {Usual}";

        Assert.Equal(Chart, new TestBand(Chart, 110).RingingStrum(0, 1, 2, 3).Bass(0, 2).Recognize().Names());
    }

    [Theory]
    [InlineData(ChordVocabulary.Standard, "C C7 Cmaj7 C/E C/D", "Cm Caug Cdim")]
    [InlineData(ChordVocabulary.Extended, "Am Am7 Am6", "A Asus4 A5")]
    public void A_triad_gathers_its_sevenths_and_bass_notes(ChordVocabulary vocabulary, string alike, string others)
    {
        var triads = new ChordTriads(ChordStates.Of(vocabulary, withForeignBasses: true));
        string?[][] groups = [.. Enumerable.Range(0, triads.Count)
            .Select(triad => triads[triad].Select(state => triads.States[state]?.Name).ToArray())];

        string?[] group = Assert.Single(groups, names => names.Contains(alike.Split(' ')[0]));

        Assert.All(alike.Split(' '), name => Assert.Contains(name, group));
        Assert.All(others.Split(' '), name => Assert.DoesNotContain(name, group));
    }

    [Fact]
    public void Repeats_give_the_third_that_one_verse_leaves_out()
    {
        const string Usual = "C A Dm G";

        Assert.Equal($"{Usual} {Usual} {Usual} {Usual}", TestBand.Pop($"{Usual} {Usual} C A5 Dm G {Usual}").Recognize().Names());
    }

    [Theory]
    [InlineData("C C/B Am F F/G C F/G C", ChordVocabulary.Extended)]
    [InlineData("G G/F# Em C C/D G D/F# G", ChordVocabulary.Standard)]
    public void A_bass_outside_the_triad_is_named(string chart, ChordVocabulary vocabulary) =>
        Assert.Equal(chart, TestBand.Pop(chart).Recognize(new() { Vocabulary = vocabulary }).Names());

    [Fact]
    public void Changes_fall_on_the_bar_lines_though_the_strings_ring_on()
    {
        TestBand guitar = new TestBand("G D Em C G D Em C G", 100).RingingStrum(0, 1, 1.5, 2.5, 3, 3.5);

        Assert.Equal(
            guitar.BarLines,
            guitar.Recognize().HeldSegments.Where(segment => segment.Chord is not null).Select(chord => chord.StartSeconds),
            (expected, actual) => Math.Abs(expected - actual) < 0.1);
    }

    [Fact]
    public void The_search_for_repeats_finds_the_period_and_is_bounded()
    {
        var random = new Random(1);
        float[][] phrase = [.. Enumerable.Range(0, 32).Select(_ => Shape())];

        var repeats = new BeatRepeats([.. phrase, .. phrase, .. Enumerable.Range(0, 800).Select(_ => Shape()), .. phrase]);

        Assert.Equal((48, 1.0), (repeats[16][0].Beat, Math.Round(repeats[16][0].Likeness, 3)));
        Assert.Equal(0, repeats[880][0].Weight);

        float[] Shape() => [.. Enumerable.Range(0, 24).Select(_ => (random.Next(2) == 0 ? 1 : -1) / MathF.Sqrt(24))];
    }

    [Fact]
    public void A_path_changes_state_where_changing_is_cheapest()
    {
        var path = new StickyPath(2);
        float[] leads = [-3, -3, -1, 1, 1, 3, 3, -2, 3], costs = [0, 5, 1, 5, 5, 5, 5, 5, 5];

        foreach ((float lead, float cost) in leads.Zip(costs))
        {
            path.Add([0, lead], cost);
        }

        Assert.Equal([0, 0, 1, 1, 1, 1, 1, 1, 1], path.Trace());
    }
}
