using System.Text;

namespace Solfa.Formats;

/// <summary>
/// Draws a chord box as an SVG element, in the colour of the text round it. All its coordinates are whole numbers.
/// </summary>
public static class ChordDiagram
{
    private const int Frets = 4;
    private const int NeckWidth = 70;
    private const int FretGap = 18;
    private const int Left = 25;
    private const int Top = 38;
    private const int DotRadius = 5;
    private const int Right = Left + NeckWidth;
    private const int Bottom = Top + (Frets * FretGap);
    private const int Width = Right + Left;
    private const int Height = Bottom + 20;

    /// <summary>The chord's usual shape, with its name above and the note of each string below.</summary>
    public static string Svg(Chord chord, FrettedInstrument instrument = FrettedInstrument.Guitar)
    {
        GuitarShape shape = ChordShapes.For(chord, instrument);
        string name = instrument == FrettedInstrument.Ukulele ? "ukulele" : "guitar";
        var svg = new StringBuilder();
        svg.AppendJoin(
            "",
            $"""<svg xmlns="http://www.w3.org/2000/svg" class="guitar-diagram" viewBox="0 0 {Width} {Height}" """,
            $"""width="{Width}" height="{Height}" role="img" aria-label="{chord.Name} on {name}: {shape}" """,
            """fill="currentColor" font-family="sans-serif" text-anchor="middle">""",
            $"""<text x="{Width / 2}" y="16" font-size="16" font-weight="600">{chord.Name}</text>""",
            Grid(shape),
            shape.BaseFret == 1
                ? $"""<path d="M{Left} {Top}H{Right}" stroke="currentColor" stroke-width="4" stroke-linecap="square"/>"""
                : $"""<text x="{Left - 15}" y="{YOf(shape, shape.BaseFret) + 4}" font-size="11">{shape.BaseFret}</text>""",
            Barre(shape));
        for (int index = 0; index < shape.Frets.Length; index++)
        {
            svg.Append(Mark(shape, index)).Append(NoteOf(chord, shape, index));
        }

        return svg.Append("</svg>").ToString();
    }

    /// <summary>That shape's frets as books print them: <c>x32010</c>, or <c>x-10-12-12-12-10</c> high on the neck.</summary>
    public static string FretsOf(Chord chord, FrettedInstrument instrument = FrettedInstrument.Guitar) =>
        ChordShapes.For(chord, instrument).ToString();

    private static int XOf(GuitarShape shape, int stringIndex) => Left + (stringIndex * NeckWidth / (shape.Frets.Length - 1));

    private static int YOf(GuitarShape shape, int fret) => Top + ((fret - shape.BaseFret) * FretGap) + (FretGap / 2);

    private static string Grid(GuitarShape shape)
    {
        IEnumerable<string> strings =
            Enumerable.Range(0, shape.Frets.Length).Select(index => $"M{XOf(shape, index)} {Top}V{Bottom}");
        IEnumerable<string> frets = Enumerable.Range(0, Frets + 1).Select(fret => $"M{Left} {Top + (fret * FretGap)}H{Right}");
        return $"""<path d="{string.Concat(strings.Concat(frets))}" stroke="currentColor" opacity="0.55"/>""";
    }

    private static string Barre(GuitarShape shape)
    {
        if (shape.Barre is not var (first, last))
        {
            return "";
        }

        string line = $"M{XOf(shape, first)} {YOf(shape, shape.LowestFret)}H{XOf(shape, last)}";
        return $"""<path d="{line}" stroke="currentColor" stroke-width="{2 * DotRadius}"/>""";
    }

    private static string Mark(GuitarShape shape, int index) => shape.Frets[index] switch
    {
        GuitarShape.Muted => $"""<path d="M{XOf(shape, index) - 3} {Top - 12}l6 6m0 -6l-6 6" stroke="currentColor"/>""",
        0 => $"""<circle cx="{XOf(shape, index)}" cy="{Top - 9}" r="3" fill="none" stroke="currentColor"/>""",
        int fret => $"""<circle cx="{XOf(shape, index)}" cy="{YOf(shape, fret)}" r="{DotRadius}"/>""",
    };

    private static string NoteOf(Chord chord, GuitarShape shape, int index)
    {
        int pitchClass = (shape.Tuning[index] + shape.Frets[index]) % 12;
        NoteName note = chord.Notes.FirstOrDefault(name => name.PitchClass == pitchClass, chord.Bass);
        return shape.Frets[index] == GuitarShape.Muted
            ? ""
            : $"""<text x="{XOf(shape, index)}" y="{Bottom + 13}" font-size="9">{note}</text>""";
    }
}
