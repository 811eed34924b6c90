namespace Solfa.Tests;

public class CorrectionTests
{
    private static readonly Song Plain = TestSongs.Plain;

    public static TheoryData<string, string> Charts => new()
    {
        { "change", "F... Am... Bb... C... F... C..." },
        { "split", "F.Dm. C... Bb... C... F... C..." },
        { "move", "F... F.C. Bb... C... F... C..." },
        { "shift", "F F..C C..Bb Bb..C C..F F..C C..." },
        { "short bar", "F... C. C.Bb. Bb.C. C.F. F.C. C..." },
        { "halve", "F.C. Bb.C. F.C." },
        { "double", "F... F... C... C... Bb... Bb... C... C... F... F... C... C..." },
        { "two", "F. F. C. C. Bb. Bb. C. C. F. F. C. C." },
        { "key", "F... C... Bb... C... F... C..." },
    };

    [Theory]
    [MemberData(nameof(Charts))]
    public void A_correction_reaches_the_chart(string name, string expected)
    {
        Correction correction = name switch
        {
            "change" => new ChordCorrection(3.01, 4.99, Chord.Parse("Am")),
            "split" => new ChordCorrection(2, 3, Chord.Parse("Dm")),
            "move" => new ChordCorrection(3, 4, Chord.Parse("F")),
            "shift" => new BarLineCorrection(5.6),
            "short bar" => new BarLineCorrection(4, KeepsEarlierBars: true),
            "halve" => new TempoCorrection(60),
            "double" => new TempoCorrection(240),
            "two" => new MeterCorrection(Meter.Parse("2/4")),
            _ => new KeyCorrection(Key.Parse("F# major"), 5, 7),
        };

        Assert.Equal(expected, Plain.Correct(correction).Bars());
    }

    [Fact]
    public void A_short_bar_has_its_own_metre() => Assert.Equal(
        "4/4 4/4 2/4 4/4",
        string.Join(
            ' ', Plain.Correct(new BarLineCorrection(4, KeepsEarlierBars: true)).Score.Bars.Take(4).Select(bar => bar.Meter)));

    [Fact]
    public void A_fast_waltz_becomes_six_eight_with_a_dotted_pulse()
    {
        Song jig = Plain.Correct(
            new TempoCorrection(240), new MeterCorrection(Meter.Parse("3/4")), new MeterCorrection(Meter.Parse("6/8")));

        Assert.Equal(80, jig.Analysis.Chords.Rhythm.BeatsPerMinute!.Value, 6);
        Assert.Equal(1.5, jig.Score.Bars[2].EndSeconds - jig.Score.Bars[2].StartSeconds, 4);
    }

    [Fact]
    public void A_note_is_changed_or_deleted_and_its_neighbours_stay()
    {
        Transcription tune = Plain.Correct(new NoteCorrection(1.5, 1.925, 70), new NoteCorrection(3, 3.45, null)).Analysis.Notes;

        Assert.Equal(["F4", "Bb4", "C5", "E4"], tune.Notes.Take(4).Select(tune.NameOf));
    }

    [Fact]
    public void A_section_is_renamed_and_moved_on_bar_lines() => Assert.Equal(
        ["verse 1-3", "refrain 4-6", "verse 7-7"],
        Plain.Correct(new SectionCorrection(5, 10.8, "refrain\n")).Score.Sections
            .Select(section => $"{section.Label} {section.FirstBar}-{section.LastBar}"));

    [Fact]
    public void The_repeats_can_be_mended_too()
    {
        var correction = new ChordCorrection(4, 5, Chord.Parse("C7"));

        Assert.Equal("F... C.C7. Bb... C... F... C.C7.", Plain.Correct([correction, .. Plain.RepeatsOf(correction)]).Bars());
    }

    [Fact]
    public void A_correction_made_in_another_key_is_kept_in_the_recordings()
    {
        Song song = Plain.Transpose(2).Correct(new ChordCorrection(3, 5, Chord.Parse("Bm")));

        Assert.Equal("G... Bm... C... D... G... D...", song.Bars());
        Assert.Equal("F... Am... Bb... C... F... C...", song.Transpose(-2).Bars());
        Assert.Equal(("G major", "G4"), (song.Score.Key.ToString(), song.Score.Part.Notes[0].Name));
    }

    [Fact]
    public void Corrections_outlive_a_new_analysis_that_needs_only_some_of_them()
    {
        Song corrected = Plain.Correct(new TempoCorrection(60), new ChordCorrection(3, 5, Chord.Parse("Am")));

        Song heardAgain = corrected.WithAnalysis(Plain.Correct(new TempoCorrection(60)).Analysis);

        Assert.Equal("F.Am. Bb.C. F.C.", heardAgain.Bars());
    }

    [Fact]
    public void A_passage_keeps_the_recordings_times_and_bar_numbers()
    {
        Song chorus = Plain.Excerpt(new Passage(5, 9));

        Assert.Equal("Bb... C...", chorus.Bars());
        Assert.Equal((5, 9), (chorus.Analysis.Chords.Segments[0].StartSeconds, chorus.Analysis.Chords.Segments[^1].EndSeconds));
        Assert.Equal((3, 3), (chorus.Score.Bars[0].PrintedNumber, chorus.Score.Part.Notes.Count));
        Assert.Equal(Plain.Bars(), chorus.Excerpt(null).Bars());
    }

    [Fact]
    public void A_song_remembers_that_its_notes_are_only_the_top_line()
    {
        Transcription tune = new Performance(1) { IsTopLineOnly = true }.ToAnalysis().Notes;

        Assert.True(Song.From(tune).Transpose(2).Analysis.Notes.IsTopLineOnly);
    }

    [Fact]
    public void A_senseless_correction_is_refused() => Assert.All<Correction>(
        [new ChordCorrection(2, 1, null), new NoteCorrection(1, 2, 200), new TempoCorrection(double.NaN),
            new SectionCorrection(0, 1, " ")],
        correction =>
            Assert.Equal(FailureCause.InvalidValue, Assert.Throws<SolfaException>(() => Plain.Correct(correction)).Cause));
}
