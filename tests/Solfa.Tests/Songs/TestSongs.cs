using System.Text;
using Solfa.Formats;

namespace Solfa.Tests;

/// <summary>A small song built by hand: verse, chorus, verse, of two bars each, at 120 a minute from 1 s.</summary>
internal static class TestSongs
{
    public static readonly Song Plain = new Song(new Performance(14)
    {
        Rhythm = new BeatTrack(120, 4, [.. Enumerable.Range(0, 24).Select(beat => new Beat(SecondsAt(beat), (beat % 4) + 1))]),
        Keys = new KeyTrack(Key.Parse("F"), 14),
        Sections = [new(0, 5, "verse"), new(5, 9, "chorus"), new(9, 14, "verse")],
        Chords =
        [
            new(0, 1, null),
            .. "F C Bb C F C".Split(' ').Select((name, bar) =>
                new ChordSegment(SecondsAt(4 * bar), SecondsAt(4 * (bar + 1)), Chord.Parse(name)) { Confidence = 0.75 }),
            new(13, 14, null),
        ],
        Notes = TestTunes.Perform(
            "F4:1 A4:1 C5:2 G4:1 E4:1 C4:1 r:1 Bb4:2 D5:2 C5:3 r:1 F4:1 A4:1 C5:2 G4:1 E4:1 F4:2", SecondsAt),
        Contour = new PitchTrack(
            [.. Enumerable.Range(0, 28).Select(frame => new PitchFrame(frame * 0.5, 440, frame > 1, 0.5f))], 0.5, 14),
        Genre = new Classification(["pop", "jazz"], [0.75f, 0.25f]),
    }).WithTitle("Plain");

    public static double SecondsAt(double beat) => 1 + (beat / 2);

    public static string Export(this Song song, string extension, ExportOptions? options = null)
    {
        var stream = new MemoryStream();
        SongExports.Find(extension)!.Write(stream, song, options);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    /// <summary>The bars of the chart, such as "F... C.G.".</summary>
    public static string Bars(this Song song) => string.Join(' ', new ChordChart(song.Score).Bars
        .Select(bar => string.Concat(bar.Beats.Select(names => names.Count == 0 ? "." : string.Join('~', names)))));
}
