using System.Globalization;

namespace Solfa.Formats;

/// <summary>A chord chart as plain text, for a terminal.</summary>
internal static class ChordChartText
{
    private const int BarsPerLine = 4;

    /// <summary>Writes the heading, the bars and the chords' notes and shapes.</summary>
    public static void Write(TextWriter text, ChordChart chart)
    {
        text.WriteLine(Heading(chart));
        if (chart.Played.Count > 0)
        {
            text.WriteLine();
            WriteProgression(text, chart);
            text.WriteLine();
            WriteLegend(text, chart);
        }
    }

    /// <summary>Such as "F major, 96 bpm in 4/4, A4 = 440 Hz".</summary>
    public static string Heading(ChordChart chart)
    {
        Score track = chart.Sounding;
        string?[] facts =
        [
            chart.Played.Count == 0 ? "No chords" : $"Key of {track.Key}",
            chart.PulsesPerMinute is { } tempo
                ? $"{Math.Round(tempo)} bpm in {track.Meter}"
                : "no steady beat",
            chart.Played.Count > 0 || track.TuningHertz != Pitch.StandardA4Hertz
                ? $"A4 = {Math.Round(track.TuningHertz)} Hz"
                : null,
            chart.Capo > 0 && chart.Played.Count > 0 ? $"capo {chart.Capo} with the shapes of {chart.Shapes.Key}" : null,
        ];
        return string.Join(", ", facts.OfType<string>());
    }

    /// <summary>Writes the bars, four to a line; or, where there is no tempo, a line for each chord.</summary>
    public static void WriteProgression(TextWriter text, ChordChart chart)
    {
        if (chart.Bars.Count == 0)
        {
            foreach (ScoreChord symbol in chart.Played)
            {
                text.WriteLine(
                    string.Create(CultureInfo.InvariantCulture, $"{chart.SecondsOf(symbol),7:F1} s  {ChordChart.NameOf(symbol)}"));
            }

            return;
        }

        ChartBar[][] lines = [.. chart.Bars.Chunk(BarsPerLine)];
        int[] widths = ColumnWidths(lines.Select(line => line.Select(TextOf)));
        int clockWidth = ClockText.Format(lines[^1][0].StartSeconds).Length;
        foreach (ChartBar[] line in lines)
        {
            string bars = string.Join(" | ", line.Select((bar, column) => TextOf(bar).PadRight(widths[column])));
            text.WriteLine($"{ClockText.Format(line[0].StartSeconds).PadLeft(clockWidth)}  | {bars} |");
        }
    }

    private static int[] ColumnWidths(IEnumerable<IEnumerable<string>> rows) =>
        [.. rows.SelectMany(row => row.Index()).GroupBy(cell => cell.Index, (_, column) => column.Max(cell => cell.Item.Length))];

    /// <summary>A dot stands for each beat on which the chord goes on.</summary>
    private static string TextOf(ChartBar bar) =>
        string.Join(' ', bar.Beats.Select(names => names.Length == 0 ? "." : string.Join('~', names)));

    private static string[] LegendRow(Chord chord) =>
    [
        chord.Name,
        string.Join(' ', chord.Notes),
        GuitarShapes.For(chord).ToString(),
        chord.Quality.IsSymmetric() ? $"also {string.Join(", ", chord.Namesakes()[1..])}" : "",
    ];

    private static void WriteLegend(TextWriter text, ChordChart chart)
    {
        string[][] rows = [["chord", "notes", "guitar", ""], .. chart.DistinctChords.Select(LegendRow)];
        int[] widths = ColumnWidths(rows);
        foreach (string[] row in rows)
        {
            text.WriteLine(string.Join("   ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
        }
    }
}
