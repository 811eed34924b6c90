namespace Solfa.Formats;

/// <summary>
/// Writes a chart in ChordPro, which songbook apps read: chords over the words where there are any, and otherwise bars. Those are
/// ordinary lines, since few apps know grids.
/// </summary>
internal static class ChordProFile
{
    public static void Write(Stream stream, ChordChart chart, string title)
    {
        using var text = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        bool hasWords = chart.Sounding.Part.Notes.Any(note => note.Lyric is not null);
        IEnumerable<string> body =
            hasWords ? new ChordProLyrics(chart).Lines() : chart.Bars.Count > 0 ? Folded(chart) : Unbarred(chart);
        foreach (string line in Directives(chart, title).OfType<string>().Concat(body))
        {
            text.WriteLine(line);
        }
    }

    /// <summary>The user's text, without what ChordPro would take for a chord, a directive or a remark.</summary>
    public static string Plain(string text) => string.Concat(text.Select(letter => letter switch
    {
        '[' => '(',
        ']' => ')',
        _ => letter is '{' or '}' || char.IsControl(letter) ? ' ' : letter,
    }));

    public static string Directive(string name, object value) => $"{{{name}: {Plain($"{value}").Trim()}}}";

    public static IEnumerable<string> BarLines(IEnumerable<ChartBar> bars) =>
        bars.Chunk(ChartLine.MaxBars).Select(line => Bars(line.Select(TextOf)));

    /// <summary>Apps mark a chorus in the margin, and know a verse and a bridge too.</summary>
    public static IEnumerable<string> Section(string name, IEnumerable<string> lines) =>
        Array.Find(["verse", "chorus", "bridge"], kind => name.StartsWith(kind, StringComparison.OrdinalIgnoreCase)) is { } known
            ? ["", Directive($"start_of_{known}", name), .. lines, $"{{end_of_{known}}}"]
            : ["", .. name.Length > 0 ? [Directive("comment", name)] : Array.Empty<string>(), .. lines];

    private static IEnumerable<string> Folded(ChordChart chart) =>
        chart.Sections.SelectMany(section => Section(section.Name, [
            .. ChartLine.Of(section).Select(TextOf),
            .. section.Variations.SelectMany(variation => BarLines(variation.Bars).Prepend(Directive("comment", variation.Text))),
        ]));

    private static IEnumerable<string> Unbarred(ChordChart chart) =>
        chart.Played.Select(symbol => Beat([ChordChart.NameOf(symbol)])).Chunk(ChartLine.MaxBars).Select(Bars).Prepend("");

    private static string TextOf(ChartLine line) => (line.OpensRepeat ? "|: " : "| ")
        + string.Join(" | ", line.Bars.Select(bar => $"{line.Phrase.EndingAt(bar)} {TextOf(bar)}".TrimStart()))
        + (line.ClosesRepeat ? $" :| {line.TimesText}".TrimEnd() : " |");

    private static string TextOf(ChartBar bar) => string.Join(' ', bar.Beats.Select(Beat));

    private static string Bars(IEnumerable<string> bars) => $"| {string.Join(" | ", bars)} |";

    private static string Beat(IEnumerable<string> names) => string.Concat(names.Select(name => $"[{name}]")) + "/";

    // With a capo, ChordPro's key is that of the shapes as written.
    private static IEnumerable<string?> Directives(ChordChart chart, string title) =>
    [
        Directive("title", title),
        chart.Played.Count > 0 ? Directive("key", $"{chart.Key.Tonic}{(chart.Key.Mode == KeyMode.Minor ? "m" : "")}") : null,
        chart.PulsesPerMinute is { } tempo ? Directive("tempo", Math.Round(tempo)) : null,
        chart.PulsesPerMinute is not null ? Directive("time", chart.Sounding.Meter) : null,
        chart.Options.Capo > 0 ? Directive("capo", chart.Options.Capo) : null,
        .. chart.Chords.Select(chord => Definition(chord, ChordShapes.For(chord, chart.Options.Instrument))),
        chart.HasOrder ? Directive("comment", $"Order: {chart.OrderText}") : null,
    ];

    /// <summary>Frets count from 1 at the base fret.</summary>
    private static string Definition(Chord chord, GuitarShape shape)
    {
        IEnumerable<string> frets =
            shape.Frets.Select(fret => fret == GuitarShape.Muted ? "x" : $"{(fret == 0 ? 0 : fret + 1 - shape.BaseFret)}");
        return Directive("define", $"{chord.Name} base-fret {shape.BaseFret} frets {string.Join(' ', frets)}");
    }
}
