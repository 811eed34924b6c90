using System.Text;
using Solfa.Formats;
using static Solfa.Tests.SampleScores;
using static Solfa.Tests.ScoreShorthand;

namespace Solfa.Tests;

public sealed class ScoreFileTests
{
    [Fact]
    public void Karaoke_gives_the_tune_its_words_and_its_tempo_changes()
    {
        Score score = Read(Karaoke);
        Assert.Equal("Süße Träume F4 Bb4 A4 Grü- ße dich 0+1 1+1 2+1 0 1 2", score.Everything());
        Assert.Equal(["Part 1", "Flute"], score.Parts.Select(part => part.Name));
        Assert.Equal(("3/4", 2.5), ($"{score.Bars[0].Meter}", score.Part.Line[^1].EndSeconds));
    }

    [Fact]
    public void A_cut_off_midi_file_gives_what_it_has_with_a_warning()
    {
        Score score = Read(Midi([0, 0x90, 60, 90, 48, 60, 0, 0, 62, 90])[..^5]);
        Assert.Equal("C4", score.Names());
        Assert.Contains("cut off", Assert.Single(score.Transpose(2).Warnings));
    }

    [Fact]
    public void System_messages_in_a_midi_track_are_passed_over()
    {
        Score score = Read(Midi([0, 0xF8, 0, 0xF2, 9, 9, 0, 0x90, 60, 90, 0, 0xF0, 2, 1, 0xF7, 48, 60, 0]));
        Assert.Equal(("C4", "0+1", 0), (score.Names(), score.Rhythm(), score.Warnings.Count));
    }

    [Fact]
    public void MusicXml_may_name_its_verses_and_its_letters()
    {
        Score score = ScoreFile.Parse(Partwise(
            Note("C", 1, """<lyric number="part1verse1"><text>caf&eacute;</text></lyric>""")
            + Note("D", 1, """<lyric number="part1verse2"><text>&lt;b&gt;</text></lyric>""")
            + """<barline><repeat direction="backward"/></barline>"""));
        Assert.Equal("café _ _ <b>", score.Words());
    }

    [Fact]
    public void UltraStar_takes_any_kind_of_space() =>
        Assert.Equal("D4", ScoreFile.Parse("#BPM\u00A0:100\n:\u00A00\u30001\t2\u00A0a").Names());

    [Fact]
    public void A_guessed_encoding_is_reported_and_a_declared_one_is_not()
    {
        Assert.Contains("windows-1252", Assert.Single(Read(Encoding.Latin1.GetBytes(UltraStar)).Warnings));
        Assert.Empty(Read(Encoding.Latin1.GetBytes(MusicXml.Replace("UTF-8", "ISO-8859-1", StringComparison.Ordinal))).Warnings);
    }

    [Fact]
    public void MusicXml_has_its_pickup_tie_and_repeat_whether_compressed_or_not()
    {
        Score score = ScoreFile.Parse(MusicXml);
        Assert.Equal(
            "Süße Träume C4 F4 A4 C4 F4 A4 Grü- ße _ Grü- ße _ 0+1 1+4 5+2 7+1 8+4 12+2 0 1 5 7 8 12", score.Everything());
        Assert.Equal(score.Everything(), Read(Zip(Encoding.UTF8.GetBytes(MusicXml))).Everything());
    }

    [Fact]
    public void MusicXml_voices_become_parts_at_sounding_pitch()
    {
        Score score = ScoreFile.Parse(Partwise(
            "<attributes><key><fifths>0</fifths></key>"
            + "<transpose><diatonic>-1</diatonic><chromatic>-2</chromatic></transpose></attributes>"
            + Note("D", 0, "<grace/>") + Note("C", 2, octave: 5) + Note("F", 2, "<chord/>", octave: 5)
            + "<backup><duration>2</duration></backup><forward><duration>1</duration></forward>"
                + Note("G", 1, "<voice>2</voice>")));
        Assert.Equal(("Eb5", "Bb major"), (score.WithPart("1").Names(), $"{score.Bars[0].Key}"));
        Assert.Equal(("F4", "1+1"), (score.WithPart("voice 2").Names(), score.WithPart("2").Rhythm()));
    }

    [Fact]
    public void MusicXml_endings_and_jumps_are_followed()
    {
        Score score = ScoreFile.Parse(Partwise(
            Note("C", 1),
            $"""<barline><ending number="1" type="start"/></barline>{Note("D", 1)}"""
                + """<barline><ending number="1" type="stop"/><repeat direction="backward"/></barline>""",
            $"""<barline><ending number="2" type="start"/></barline>{Note("E", 1)}<sound fine="yes"/>"""
                + """<barline><ending number="2" type="discontinue"/></barline>""",
            $"""<sound tempo="60"/>{Note("F", 1)}<direction><sound dacapo="yes"/></direction>"""));
        Assert.Equal(("C4 D4 C4 E4 F4 C4 E4", "0 0.5 1 1.5 2 3 3.5"), (score.Names(), score.Starts()));
    }

    [Fact]
    public void UltraStar_has_its_gap_and_a_comma_in_its_tempo()
    {
        Score score = ScoreFile.Parse(UltraStar);
        Assert.Equal(("C4 Bb3 E4 F4", "Grü- ße für _", "1 1.399 1.997 2.196"), (score.Names(), score.Words(), score.Starts()));
    }

    [Fact]
    public void UltraStar_duets_count_relative_time_for_each_singer()
    {
        Score score = ScoreFile.Parse("#BPM:15\n#RELATIVE:yes\n#P2:Bo\nP1\n: 0 1 0 a\n- 2 4\n: 1 1 2 b\nP 2\n: 3 1 4 c\nE");
        Assert.Equal(("0 5", "3"), (score.WithPart("P1").Starts(), score.WithPart("Bo").Starts()));
    }

    [Theory]
    [InlineData(SampleScores.Abc)]
    [InlineData(UltraStar)]
    [InlineData(null)]
    public void A_text_score_is_the_same_however_it_is_saved(string? text)
    {
        text ??= MusicXml;
        Encoding[] encodings =
            [new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1];
        string[] lineEnds = ["\r\n", "\r", "\n\n"];
        foreach ((Encoding encoding, string lineEnd) in encodings.SelectMany(_ => lineEnds, (encoding, end) => (encoding, end)))
        {
            byte[] saved = [.. encoding.Preamble, .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))];
            Assert.Equal(ScoreFile.Parse(text).Everything(), Read(saved).Everything());
        }
    }

    [Fact]
    public void Letter_case_does_not_matter_where_it_has_no_meaning()
    {
        Assert.Equal(ScoreFile.Parse(UltraStar).Starts(), ScoreFile.Parse(UltraStar.ToLowerInvariant()).Starts());
        Assert.Equal("Bb4 Eb4", ScoreFile.Parse("x:1\nm:3/4\nk:BB MAJOR\nB E").Names());
        Assert.Equal("C4", ScoreFile.Parse(Partwise(Note("c", 1).Replace("pitch", "PITCH", StringComparison.Ordinal))).Names());
    }

    [Fact]
    public void A_declared_code_page_is_used()
    {
        byte[] file = TextEncodings.CodePage(1250).GetBytes("#ENCODING:CP1250\n#TITLE:Łódź\n#BPM:100\n: 0 1 0 a");
        Assert.Equal("Łódź", Read(file).Title);
    }

    [Fact]
    public void Entities_are_never_resolved()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["words.txt"], "private");
        foreach (string entity in (string[])["\"private\"", $"SYSTEM \"{new Uri(folder["words.txt"])}\""])
        {
            string xml = $"<!DOCTYPE a [<!ENTITY e {entity}>]>"
                + MusicXml[MusicXml.IndexOf("<score-partwise>", StringComparison.Ordinal)..];
            AssertRefused(Encoding.UTF8.GetBytes(xml.Replace("Choir", "&e;", StringComparison.Ordinal)), "entity");
        }
    }

    [Fact]
    public void What_is_too_large_or_no_score_is_refused()
    {
        AssertRefused(Zip(new byte[TextFile.MaxBytes + 1]), "32 MB");
        AssertRefused(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("<a>", 1000))), "nesting");
        AssertRefused(Encoding.UTF8.GetBytes($"<a{string.Concat(Enumerable.Repeat(" b=''", 20_000))}/>"), "equals signs");
        AssertRefused(Encoding.UTF8.GetBytes("K:C" + new string('\n', 1_000_001)), "characters");
        AssertRefused("#BPM:1\n: 9999 1 0 a"u8.ToArray(), "hours");
        AssertRefused("#BPM:100\n: 0 1 a"u8.ToArray(), "Line 2");
        AssertRefused("#VERSION:3.0.0\n#BPM:100\n: 0 1 0 a"u8.ToArray(), "version 3");
        AssertRefused("<html/>"u8.ToArray(), "not a MusicXML score");
        AssertRefused([], "empty");
    }

    [Theory]
    [InlineData("abc")]
    [InlineData("ultrastar")]
    [InlineData("musicxml")]
    [InlineData("mxl")]
    [InlineData("midi")]
    public void A_damaged_score_opens_or_is_refused(string format)
    {
        byte[] original = format switch
        {
            "abc" => Encoding.UTF8.GetBytes(SampleScores.Abc),
            "ultrastar" => Encoding.UTF8.GetBytes(UltraStar),
            "musicxml" => Encoding.UTF8.GetBytes(MusicXml),
            "mxl" => Zip(Encoding.UTF8.GetBytes(MusicXml)),
            _ => Karaoke,
        };

        Mutations.AssertReadOrRefused(
            original, rounds: 500, file => Assert.All(Read(file).Part.Line, note => Assert.True(note.Seconds > 0)));
    }

    [Theory]
    [InlineData("23a-Tuplets.xml", 31, "C4 D4 E4", 8)]
    [InlineData("31c-MetronomeMarks.xml", 12, "C5", 6.751)]
    [InlineData("33b-Spanners-Tie.xml", 1, "F4", 4)]
    [InlineData("41a-MultiParts-Partorder.xml", 4, "B4", 0.5)]
    [InlineData("42a-MultiVoice-TwoVoicesOnStaff-Lyrics.xml", 12, "E5 D5 B4", 4)]
    [InlineData("45b-RepeatWithAlternatives.xml", 5, "C5", 10)]
    [InlineData("46d-PickupMeasure-ImplicitMeasures.xml", 8, "E4 E4 F4", 3.75)]
    [InlineData("61a-Lyrics.xml", 11, "A4", 6)]
    [InlineData("72a-TransposingInstruments.xml", 24, "C4 D4 E4", 4)]
    [InlineData("90a-Compressed-MusicXML.mxl", 4, "C#4", 2)]
    [InlineData("tempo-change.musicxml", 2, "G4 A4", 3)]
    [InlineData("utf16-inside.mxl", 0, "", 0)]
    [InlineData("utf16-nested-tuplet.musicxml", 5, "C5 B4 A4", 1.5)]
    [InlineData("bach-846-tempo-changes.mid", 1284, "G4 C5 E5", 225.558)]
    [InlineData("bach-type-0.mid", 415, "G4 C5 E5", 69.5)]
    [InlineData("c-major-scale.mid", 8, "C4 D4 E4", 4)]
    [InlineData("chords-type-0.mid", 24, "C4 D4 E4", 4)]
    [InlineData("karaoke.kar", 29, "E4 D4 C4", 10.6)]
    [InlineData("pitch-bend-range.mid", 5, "C4", 29.5)]
    [InlineData("running-status-across-meta.mid", 8, "C4 D4 E4", 4)]
    [InlineData("two-tracks-type-1.mid", 16, "C4 D4 E4", 4.5)]
    [InlineData("ultrastar-comma-bpm.txt", 333, "A4 B4 A4", 273.687)]
    [InlineData("ultrastar-cp1252.txt", 3, "A4", 1.125)]
    [InlineData("ultrastar-duet.txt", 8, "B3 B8", 5.056)]
    [InlineData("ultrastar-relative.txt", 2, "B8", 4.081)]
    [InlineData("ultrastar-utf8-bom.txt", 3, "A4", 1.125)]
    [InlineData("ultrastar-v2.txt", 3, "A4", 5.5)]
    public void Public_samples_open(string file, int noteCount, string opening, double lastSeconds)
    {
        Score score = ScoreFile.Read(SharedData.Require($"formats/scores/{file}"));
        ScoreNote[] notes = [.. score.Parts.SelectMany(part => part.Notes)];
        Assert.Equal(noteCount, notes.Length);
        Assert.StartsWith(opening, score.Names(), StringComparison.Ordinal);
        Assert.Equal(lastSeconds, notes.Max(note => (double?)note.EndSeconds) ?? 0, 0.001);
    }

    private static void AssertRefused(byte[] bytes, string cause) =>
        Assert.Contains(cause, Assert.Throws<SolfaException>(() => Read(bytes)).Message, StringComparison.Ordinal);
}
