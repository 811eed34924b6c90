namespace Solfa.Formats;

/// <summary>
/// Writes a chart in ChordPro, which songbook apps read. The bars are ordinary lines, since few of them know grids.
/// </summary>
internal static class ChordProFile
{
    private const int BarsPerLine = 4;

    public static void Write(Stream stream, ChordChart chart, string title)
    {
        using var text = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        foreach (string directive in Directives(chart, title).OfType<string>())
        {
            text.WriteLine($"{{{directive}}}");
        }

        text.WriteLine();
        IEnumerable<string> bars = chart.Bars.Count > 0
            ? chart.Bars.Select(bar => string.Join(' ', bar.Beats.Select(Beat)))
            : chart.Played.Select(symbol => Beat([ChordChart.NameOf(symbol)]));
        foreach (string[] line in bars.Chunk(BarsPerLine))
        {
            text.WriteLine($"| {string.Join(" | ", line)} |");
        }
    }

    private static string Beat(string[] names) => string.Concat(names.Select(name => $"[{name}]")) + "/";

    // With a capo, ChordPro's key is that of the shapes as written.
    private static IEnumerable<string?> Directives(ChordChart chart, string title) =>
    [
        $"title: {string.Concat(title.Select(letter => letter is '{' or '}' || char.IsControl(letter) ? ' ' : letter)).Trim()}",
        chart.Played.Count > 0 && chart.Shapes.Key is var key ? $"key: {key.Tonic}{(key.Mode == KeyMode.Minor ? "m" : "")}" : null,
        chart.PulsesPerMinute is { } tempo ? $"tempo: {Math.Round(tempo)}" : null,
        chart.PulsesPerMinute is not null ? $"time: {chart.Sounding.Meter}" : null,
        chart.Capo > 0 ? $"capo: {chart.Capo}" : null,
        .. chart.DistinctChords.Select(Definition),
    ];

    /// <summary>Frets count from 1 at the base fret.</summary>
    private static string Definition(Chord chord)
    {
        GuitarShape shape = GuitarShapes.For(chord);
        IEnumerable<string> frets =
            shape.Frets.Select(fret => fret == GuitarShape.Muted ? "x" : $"{(fret == 0 ? 0 : fret + 1 - shape.BaseFret)}");
        return $"define: {chord.Name} base-fret {shape.BaseFret} frets {string.Join(' ', frets)}";
    }
}
