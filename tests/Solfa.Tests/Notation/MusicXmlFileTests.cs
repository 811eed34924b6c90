using System.Xml.Linq;
using Solfa.Formats;

namespace Solfa.Tests;

public class MusicXmlFileTests
{
    [Theory]
    [InlineData("4/4", "G2|c3d (3efg a2|(3c2d2e2 (5c/d/e/f/g/ c/4d/4e/4f/4g", "12|18 6 4 4 4 12|")]
    [InlineData("6/8", "A|B2c d3-|d2e f>ga|z6|", "6|12 6 18~|12 6 9 3 6|r36")]
    [InlineData("7/8", "c2d2e3|c4z3|", "12 12 18|24 r18")]
    [InlineData("3/4", "c6|z4d2|c3de2|", "36|r12 r12 12|18 6 12")]
    [InlineData("4/4", "z c3 d4-|d z z2 z4|", "r6 18 24~|6 r6 r12 r24")]
    public void A_written_rhythm_is_kept(string meter, string music, string expected)
    {
        Score score = Sheets.Abc(music, meter);

        Assert.StartsWith(expected, Sheets.Rhythm(score));
        Assert.Equal(NotesOf(score), NotesOf(ReadBack(score)));
    }

    [Fact]
    public void Every_built_in_tune_reads_back_the_same() => Assert.All(Tunes.Names.Select(Tunes.Find), tune =>
    {
        Score read = ReadBack(tune!);

        Assert.Equal(NotesOf(tune!), NotesOf(read));
        Assert.Equal(tune!.Part.Notes.Select(note => note.Lyric), read.Part.Notes.Select(note => note.Lyric));
    });

    [Fact]
    public void Accidentals_hold_for_the_bar_and_are_cancelled_after_it()
    {
        XDocument page = Sheets.Xml(Sheets.Abc("F=c c^G G2 ^G2-|G2 G2 c2 F2|G8|", key: "D"));

        Assert.Equal(
            ["", "natural", "", "sharp", "", "", "", "natural", "sharp", "", ""],
            page.Descendants("note").Select(note => note.Element("accidental")?.Value ?? ""));
    }

    [Theory]
    [InlineData("4/4", "cdef g>a b/c/d", "begin continue continue end begin end+backward hook begin+begin continue+end end")]
    [InlineData("6/8", "cde fga", "begin continue end begin continue end")]
    public void Beams_show_the_beat(string meter, string music, string expected) => Assert.Equal(
        expected, string.Join(
            ' ', Sheets.Xml(Sheets.Abc(music, meter)).Descendants("note").Select(note => string.Join('+', note.Values("beam")))));

    [Fact]
    public void A_pickup_is_bar_0_and_a_short_bar_has_its_own_signature()
    {
        XDocument page = Sheets.Xml(Sheets.Abc("G2|c8|d4|e8|[K:F]f6|]"));

        Assert.Equal("0 1 2 3 4", string.Join(' ', page.Descendants("measure").Select(bar => bar.Attribute("number")!.Value)));
        Assert.Equal(["44", "24", "44"], page.Values("time"));
        Assert.Equal(["0", "-1"], page.Values("fifths"));
    }

    [Fact]
    public void Silent_bars_are_joined() =>
        Assert.Equal(["3"], Sheets.Xml(Sheets.Abc("c8|z8|z8|z8|d8|z8|e8|")).Values("multiple-rest"));

    [Theory]
    [InlineData(InstrumentKey.BFlat, "1", "G4 B4 F14 G5")]
    [InlineData(InstrumentKey.EFlat, "2", "D4 F14 C14 D5")]
    [InlineData(InstrumentKey.F, "0", "C4 E4 B3 C5")]
    public void A_transposing_instrument_reads_other_notes_and_sounds_the_same(
        InstrumentKey instrument, string fifths, string written)
    {
        Score score = Sheets.Abc("F2 A2 E2 f2|", key: "F");
        var options = new SheetOptions { Instrument = instrument };

        XDocument page = Sheets.Xml(score, options);

        Assert.Equal([fifths], page.Values("fifths"));
        Assert.Equal(written.Split(' ').Select(name => name[..^1]), page.Values("pitch").Select(name => name[..^1]));
        Assert.Equal(NotesOf(score), NotesOf(ReadBack(score, options)));
    }

    [Fact]
    public void Ids_lead_back_to_the_notes_of_the_chosen_part()
    {
        Score score = Sheets.Abc("V:1\nc8|c8|\nV:2\nE4 F4-|F4 G4|").WithPart("2");

        XDocument page = Sheets.Xml(score, new SheetOptions { IsPartOnly = true });

        Assert.Equal(["p1n0", "p1n1", "p1n1t1", "p1n2"], page.Descendants("note").Select(note => note.Attribute("id")!.Value));
    }

    [Fact]
    public void A_transcription_is_spelled_for_the_key_and_carries_chords_and_any_title()
    {
        Note[] notes = TestTunes.Perform("Eb4:1 Ab4:1 Bb4:2", beat => beat / 2);
        ChordSegment[] segments = [new(0, 1.5, Chord.Parse("D#")), new(1.5, 2, Chord.Parse("Fm7/Ab"))];
        var bytes = new MemoryStream();

        TranscriptionFile.WriteMusicXml(
            bytes,
            TestTunes.OnClock(notes, BeatClock.Steady(120), Key.Parse("Eb")),
            "<노래> & \u0007🎵",
            new ChordTrack(segments, key: null, 440, BeatTrack.None, 2));

        XDocument page = XDocument.Load(new MemoryStream(bytes.ToArray()));
        Assert.Equal(["<노래> & 🎵"], page.Values("work-title"));
        Assert.Equal(["E-14", "A-14", "B-14"], page.Values("pitch"));
        Assert.Equal(["E-1major", "Fminor-seventhA-11"], page.Values("harmony"));
    }

    /// <summary>Unlike MuseScore, Verovio prints only the accidentals and beams that the file asks for.</summary>
    [Fact]
    public void Verovio_prints_the_accidentals_beams_and_tuplets()
    {
        const string Script = """
            const verovio = require(process.argv[1]);
            verovio.module.onRuntimeInitialized = () => {
              const toolkit = new verovio.toolkit();
              toolkit.loadData(require('fs').readFileSync(process.argv[2], 'utf8'));
              const page = toolkit.renderToSVG(1);
              const signs = [...page.matchAll(/class="accid">\s*<use[^>]*#E26(\d)/g)].map(sign => 'bn#'[sign[1]]);
              console.log(signs.join(''), ...['beam', 'tuplet', 'flag'].map(name => page.split(`class="${name}"`).length - 1));
            };
            """;
        string verovio = Path.Combine(SharedData.RepositoryRoot, "artifacts", "test-tools", "node_modules", "verovio");
        OutsideTools.Require(Directory.Exists(verovio), "Verovio is not installed; scripts/install-test-tools installs it.");
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["tune.musicxml"], Sheets.Bytes(Sheets.Abc("D2 FA =c2 B2|A^G (3A_BA D4|", key: "D")));

        Assert.Equal("n#b 3 1 0", OutsideTools.Run("node", "-e", Script, verovio, folder["tune.musicxml"]).Trim());
    }

    private static Score ReadBack(Score score, SheetOptions? options = null) =>
        ScoreFile.Read(new MemoryStream(Sheets.Bytes(score, options)));

    private static IEnumerable<(string, double, double)> NotesOf(Score score) =>
        score.Part.Notes.Select(note => (note.Name, Math.Round(note.StartBeat, 3), Math.Round(note.DurationBeats, 3)));
}
