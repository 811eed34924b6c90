using System.Globalization;

namespace Solfa.Formats;

/// <summary>The report's chord chart and chord boxes, which are also its printed page.</summary>
internal sealed class ReportChart(HtmlWriter html, ChordChart chart)
{
    private const int MaxDiagrams = 24;

    // More lines than this are printed in two columns.
    private const int LinesPerPage = 30;

    private readonly ILookup<ChartBar, double> _playedAt = chart.Bars.ToLookup(bar => bar.ShownAs, bar => bar.StartSeconds);

    public void Write()
    {
        if (chart.Played.Count == 0)
        {
            return;
        }

        int lines = chart.Sections.Sum(section => ChartLine.Of(section).Count() + section.Variations.Count);
        html.WriteLine($"<section><h2>Chord chart{(chart.Options.Capo > 0 ? $", capo {chart.Options.Capo}" : "")}</h2>");
        string?[] remarks = [chart.HasOrder ? $"Order: {chart.OrderText}" : null, ChordChartText.CapoHint(chart)];
        foreach (string remark in remarks.OfType<string>())
        {
            html.WriteLine($"""<p class="order">{remark}</p>""");
        }

        html.WriteLine($"""<div class="chart{(lines > LinesPerPage ? " long" : "")}">""");
        WriteUnbarredChords();
        foreach (ChartSection section in chart.Sections)
        {
            WriteSection(section);
        }

        html.WriteLine($"</div></section>");
        WriteDiagrams();
    }

    /// <summary>Without a tempo there are no bars, and each chord stands by itself.</summary>
    private void WriteUnbarredChords()
    {
        foreach (ScoreChord[] line in chart.Played.Where(_ => chart.Bars.Count == 0).Chunk(ChartLine.MaxBars))
        {
            html.Write($"""<div class="line">""");
            foreach (ScoreChord symbol in line)
            {
                WriteButton(
                    [chart.SecondsOf(symbol)], "", ClockText.Format(chart.SecondsOf(symbol)), [[ChordChart.NameOf(symbol)]]);
            }

            html.WriteLine($"</div>");
        }
    }

    private void WriteSection(ChartSection section)
    {
        html.WriteLine($"""<div class="part">""");
        if (section.Name.Length > 0)
        {
            string key = chart.KeyChangeOf(section) is { } change ? $", in {change}" : "";
            html.WriteLine($"<h3>{section.Name} <small>{ClockText.Format(section.First.StartSeconds)}{key}</small></h3>");
        }

        foreach (ChartLine line in ChartLine.Of(section))
        {
            html.Write($"""<div class="line" style="--first:{line.Indent + 1}">""");
            foreach ((int index, ChartBar bar) in line.Bars.Index())
            {
                bool opens = index == 0 && line.OpensRepeat, closes = index == line.Bars.Length - 1 && line.ClosesRepeat;
                string? ending = line.Phrase.EndingAt(bar);
                string place = section.Variations.Count > 0 ? $"{line.BarInSection + index}" : ClockText.Format(bar.StartSeconds);
                string signs = $"{(opens ? "opens " : "")}{(closes ? "closes " : "")}{(ending is null ? "" : "ending")}";
                WriteButton(
                    _playedAt[bar], signs.Trim(), ending ?? (index == 0 ? place : ""), bar.Beats, closes ? line.TimesText : "");
            }

            html.WriteLine($"</div>");
        }

        foreach (ChartVariation variation in section.Variations)
        {
            html.Write($"""<div class="line variation"><p>{variation.Text}</p>""");
            foreach (ChartBar bar in variation.Bars)
            {
                WriteButton(_playedAt[bar], "", "", bar.Beats);
            }

            html.WriteLine($"</div>");
        }

        html.WriteLine($"</div>");
    }

    private void WriteButton(
        IEnumerable<double> playedAt, string signs, string caption, IReadOnlyList<IReadOnlyList<string>> beats, string times = "")
    {
        string starts = string.Join(' ', playedAt.Select(seconds => seconds.ToString("0.###", CultureInfo.InvariantCulture)));
        html.Write($"""<button class="{signs}" data-starts="{starts}"><small>{caption}<b>{times}</b></small>""");
        foreach (IReadOnlyList<string> names in beats)
        {
            html.Write($"<span>{string.Join(' ', names)}</span>");
        }

        html.Write($"</button>");
    }

    private void WriteDiagrams()
    {
        HashSet<Chord?> mostPlayed = [.. chart.Played.Where(symbol => symbol.Chord is not null).GroupBy(symbol => symbol.Chord)
            .OrderByDescending(symbols => symbols.Sum(symbol => symbol.DurationBeats)).Take(MaxDiagrams)
            .Select(symbols => symbols.Key)];
        string instrument = chart.Options.Instrument == FrettedInstrument.Ukulele ? "ukulele" : "guitar";
        html.WriteLine($"""<section><h2>On the {instrument}</h2><div class="diagrams">""");
        foreach (Chord chord in chart.Chords.Where(chord => mostPlayed.Contains(chord)))
        {
            double beat = chart.Played.First(symbol => symbol.Chord == chord).StartBeat;
            Chord sounding = chart.Sounding.Chords.First(symbol => symbol.StartBeat == beat).Chord ?? chord;
            html.WriteLine($"""<div data-chord="{sounding.Name}" style="--hue:{ReportTimeline.HueOf(sounding)}">""");
            html.WriteLine($"{new Markup(ChordDiagram.Svg(chord, chart.Options.Instrument))}</div>");
        }

        html.WriteLine($"</div></section>");
    }
}
