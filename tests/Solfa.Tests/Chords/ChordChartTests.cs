using System.Text;
using Solfa.Formats;

namespace Solfa.Tests;

public class ChordChartTests
{
    // A beat every half second from 1 s, of which the first is an upbeat.
    private static readonly ChordTrack Track = new(
        [new(0, 1, null), Segment(1, 1.52, "C7"), Segment(1.52, 4.45, "F"), Segment(4.45, 5.5, "A#/D"), Segment(5.5, 9.5, "Gm")],
        Key.Parse("F"), 441.6,
        new BeatTrack(120, 4, [.. Enumerable.Range(0, 12).Select(beat => new Beat(1 + (0.5 * beat), ((beat + 3) % 4) + 1))]),
        9.5);

    [Fact]
    public void The_terminal_chart_has_bars_and_shapes()
    {
        var text = new StringWriter { NewLine = "\n" };

        ChordChartText.Write(text, new ChordChart(Song.From(Track).Score));

        Assert.Equal(
            """
            Key of F major, 120 bpm in 4/4, A4 = 442 Hz
            Capo 3 gives the open shapes of D major.

            0:01  | C7       | F . . . | F . Bb/D . | Gm . . . |
            0:08  | Gm . . . |

            chord   notes      guitar   ukulele
            C7      C E G Bb   x32310   0001
            F       F A C      133211   2010
            Bb/D    Bb D F     xx0331   3211
            Gm      G Bb D     355333   0231

            """.ReplaceLineEndings("\n"),
            text.ToString());
    }

    [Fact]
    public void The_picture_has_the_heading_of_the_chart() => Assert.Contains(
        ">Key of F major, 120 bpm in 4/4, A4 = 442 Hz<", Written(Figures.Of(Track, "title").WriteSvg));

    [Fact]
    public void ChordPro_with_a_capo_has_the_shapes_and_a_title_that_stays_text()
    {
        string text = Written(stream =>
            ChordProFile.Write(stream, new ChordChart(Song.From(Track).Score, new ChartOptions { Capo = 3 }), "a}\n{capo: 9"));

        Assert.StartsWith(
            "{title: a   capo: 9}\n{key: D}\n{tempo: 120}\n{time: 4/4}\n{capo: 3}\n{define: A7 base-fret 1 frets x 0 2 0 2 0}\n",
            text);
        Assert.EndsWith("\n\n| [A7]/ | [D]/ / / / | [D]/ / [G/B]/ / | [Em]/ / / / |\n| [Em]/ / / / |\n", text);
    }

    [Fact]
    public void Transposing_respells_for_the_new_key() =>
        Assert.Equal(("B7 E A/C# F#m", "E major"), (Track.Transpose(-1).Names(), Track.Transpose(-1).Key.ToString()));

    [Fact]
    public void Label_files_have_times_and_harte_labels()
    {
        Assert.StartsWith("0.000\t1.000\tN\n1.000\t1.520\tC:7\n1.520\t4.450\tF:maj\n4.450\t5.500\tBb:maj/3\n", Written(
            stream => ChordTrackFile.WriteLab(stream, Track)));
        Assert.StartsWith("1.000\t1.520\tC7\n", Written(stream => ChordTrackFile.WriteAudacity(stream, Track)));
        Assert.Contains("Bb:maj/3,Bb/D,Bb D F", Written(stream => ChordTrackFile.WriteCsv(stream, Track)));
    }

    [Fact]
    public void Another_reader_finds_the_chords_in_the_MIDI_file()
    {
        using var folder = new TempFolder();
        AtomicFile.Write(folder["chart.mid"], stream => MidiFile.Write(stream, Song.From(Track).Score));

        string heard = OutsideTools.Python(
            "mido",
            """
            import mido
            time = 0
            for event in mido.MidiFile(sys.argv[1]):
                time += event.time
                if 4.4 < time < 4.5 and (event.type == 'marker' or event.type == 'note_on' and event.velocity):
                    print(event.text if event.is_meta else event.note)
            """,
            folder["chart.mid"]);

        Assert.Equal(["38", "58", "62", "65", "Bb/D"], heard.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Order(StringComparer.Ordinal));
    }

    private static ChordSegment Segment(double start, double end, string name) => new(start, end, Chord.Parse(name));

    private static string Written(Action<Stream> write)
    {
        var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
