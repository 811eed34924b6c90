using System.Globalization;

namespace Solfa.Formats;

/// <summary>A chord chart as plain text, for a terminal.</summary>
internal static class ChordChartText
{
    /// <summary>Writes the heading, the bars and the chords' notes and shapes.</summary>
    public static void Write(TextWriter text, ChordChart chart)
    {
        text.WriteLine(Heading(chart));
        if (chart.Played.Count > 0)
        {
            if (CapoHint(chart) is { } hint)
            {
                text.WriteLine(hint);
            }

            text.WriteLine();
            WriteProgression(text, chart);
            text.WriteLine();
            WriteLegend(text, chart);
        }
    }

    /// <summary>Such as "Key of F major, 96 bpm in 4/4, A4 = 440 Hz".</summary>
    public static string Heading(ChordTrack track) => Heading(
        track.DistinctChords.Any() ? track.Key : null, track.Rhythm.BeatsPerMinute, track.Rhythm.Meter, track.Rhythm.IsSwung,
        track.TuningHertz);

    /// <summary>Advice for a player who has chosen no capo; null if one would not help.</summary>
    public static string? CapoHint(ChordChart chart) => chart.Options.Capo == 0 && chart.SuggestedCapo is > 0 and int fret
        ? $"Capo {fret} gives the open shapes of {chart.Key.Transpose(-fret)}."
        : null;

    /// <summary>
    /// Writes the order and the sections, four bars to a line; or, where there is no tempo, a line for each chord.
    /// </summary>
    public static void WriteProgression(TextWriter text, ChordChart chart)
    {
        if (chart.Bars.Count == 0)
        {
            foreach (ScoreChord symbol in chart.Played)
            {
                string name = ChordChart.NameOf(symbol);
                text.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{chart.SecondsOf(symbol),7:F1} s  {name}"));
            }

            return;
        }

        if (chart.HasOrder)
        {
            text.WriteLine($"Order: {chart.OrderText}");
        }

        var staff = new Staff([.. chart.Sections.SelectMany(ChartLine.Of)]);
        foreach ((int index, ChartSection section) in chart.Sections.Index())
        {
            if (index > 0 || chart.HasOrder)
            {
                text.WriteLine();
            }

            WriteSection(text, chart, section, staff);
        }
    }

    private static string Heading(ChordChart chart)
    {
        Score score = chart.Sounding;
        bool hasChords = chart.Played.Count > 0, isSwung = 2 * score.Bars.Count(bar => bar.IsSwung) > score.Bars.Count;
        string facts = Heading(hasChords ? score.Key : null, chart.PulsesPerMinute, score.Meter, isSwung, score.TuningHertz);
        return chart.Options.Capo > 0 && hasChords ? $"{facts}, capo {chart.Options.Capo} with the shapes of {chart.Key}" : facts;
    }

    private static string Heading(Key? key, double? pulsesPerMinute, Meter meter, bool isSwung, double tuningHertz)
    {
        string?[] facts =
        [
            key is null ? "No chords" : $"Key of {key}",
            pulsesPerMinute is { } tempo ? $"{Math.Round(tempo)} bpm in {meter}" : "no steady beat",
            isSwung ? "swing" : null,
            key is not null || tuningHertz != Pitch.StandardA4Hertz ? $"A4 = {Math.Round(tuningHertz)} Hz" : null,
        ];
        return string.Join(", ", facts.OfType<string>());
    }

    /// <summary>The margin has the time, or the bar of the section where variations refer to that.</summary>
    private static void WriteSection(TextWriter text, ChordChart chart, ChartSection section, Staff staff)
    {
        bool isNamed = section.Name.Length > 0, showsTimes = !isNamed || chart.Options.IsBarByBar;
        int width = ClockText.Format(chart.Bars[^1].StartSeconds).Length;
        if (isNamed)
        {
            string key = chart.KeyChangeOf(section) is { } change ? $", in {change}" : "";
            text.WriteLine($"{section.Name} ({ClockText.Format(section.First.StartSeconds)}{key})");
        }

        foreach (ChartLine line in ChartLine.Of(section))
        {
            string margin = showsTimes ? ClockText.Format(line.Bars[0].StartSeconds) : $"{line.BarInSection}";
            text.WriteLine($"{margin.PadLeft(width)}  {staff.Draw(line)}");
        }

        foreach (ChartVariation variation in section.Variations)
        {
            IEnumerable<string> lines =
                variation.Bars.Chunk(ChartLine.MaxBars).Select(bars => $"| {string.Join(" | ", bars.AsEnumerable())} |");
            string lead = new string(' ', width + 2) + variation.Text + (variation.Bars.Count > 0 ? ": " : "");
            text.WriteLine(lead + string.Join(text.NewLine + new string(' ', lead.Length), lines));
        }
    }

    private static int[] ColumnWidths(IEnumerable<IEnumerable<string>> rows) =>
        [.. rows.SelectMany(row => row.Index()).GroupBy(cell => cell.Index, (_, column) => column.Max(cell => cell.Item.Length))];

    private static string[] LegendRow(Chord chord) =>
    [
        chord.Name,
        string.Join(' ', chord.Notes),
        ChordDiagram.FretsOf(chord),
        ChordDiagram.FretsOf(chord, FrettedInstrument.Ukulele),
        chord.Quality.IsSymmetric() ? $"also {string.Join(", ", chord.Namesakes()[1..])}" : "",
    ];

    private static void WriteLegend(TextWriter text, ChordChart chart)
    {
        string[][] rows = [["chord", "notes", "guitar", "ukulele", ""], .. chart.Chords.Select(LegendRow)];
        int[] widths = ColumnWidths(rows);
        foreach (string[] row in rows)
        {
            text.WriteLine(string.Join("   ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
        }
    }

    /// <summary>Draws lines so that their bar lines stand under one another.</summary>
    private sealed class Staff(ChartLine[] lines)
    {
        private readonly int[] _widths =
            ColumnWidths(lines.Select(line => Enumerable.Repeat("", line.Indent).Concat(Cells(line))));
        private readonly string _plainOpening = lines.Any(line => line.OpensRepeat) ? "|  " : "| ";

        public string Draw(ChartLine line)
        {
            string opening = line.Indent > 0
                ? new string(' ', _plainOpening.Length + _widths.Take(line.Indent).Sum(width => width + 3) - 2) + "| "
                : line.OpensRepeat ? "|: " : _plainOpening;
            string bars = string.Join(" | ", Cells(line).Select((cell, column) => cell.PadRight(_widths[line.Indent + column])));
            return $"{opening}{bars}{(line.ClosesRepeat ? " :|" : " |")} {line.TimesText}".TrimEnd();
        }

        private static IEnumerable<string> Cells(ChartLine line) => line.Bars.Select(bar =>
            (line.Phrase.EndingAt(bar) is { } ending ? $"[{ending}] " : "") + bar.Text);
    }
}
