namespace Solfa.Formats;

/// <summary>Pictures of chords over time, with a row for each chord.</summary>
internal static class ChordPlot
{
    private const int Width = 1100;
    private const int RowHeight = 24;
    private const int MaxRows = 40;
    private const string OtherRow = "other";

    /// <summary>The chords of one recording.</summary>
    public static Figure Of(ChordTrack track, string title)
    {
        var figure = new Figure(title, Width);
        NamedSpan[] spans =
            [.. track.Segments.Select(segment => new NamedSpan(segment.StartSeconds, segment.EndSeconds, segment.Name))];
        (Panel panel, Func<string, int> rowOf) =
            AddRows(figure, spans, Axis.Time(Math.Max(1, track.DurationSeconds)), ChordChartText.Heading(track));
        foreach ((NamedSpan span, ChordSegment segment) in spans.Zip(track.Segments))
        {
            panel.Box(span.Start, span.End, rowOf(span.Name) - 0.4, rowOf(span.Name) + 0.4,
                segment.Chord is null ? Color.Grid : Color.Accent);
        }

        return figure;
    }

    /// <summary>Adds a panel of expected chords in blue, with the recognised ones over them in red.</summary>
    public static void AddComparison(
        Figure figure, Axis x, string heading, IReadOnlyList<NamedSpan> expected, IReadOnlyList<NamedSpan> recognized)
    {
        (Panel panel, Func<string, int> rowOf) = AddRows(figure, [.. expected, .. recognized], x, heading);
        Draw(expected, 0.42, Color.Accent.Faded(0.4f), "expected");
        Draw(recognized, 0.16, Color.Bad, "recognised");

        void Draw(IReadOnlyList<NamedSpan> spans, double reach, Color color, string label)
        {
            foreach ((int index, NamedSpan span) in spans.Index())
            {
                panel.Box(span.Start, span.End, rowOf(span.Name) - reach, rowOf(span.Name) + reach,
                    color, label: index == 0 ? label : null);
            }
        }
    }

    /// <summary>Rows stand in order of first appearance. Where there are too many, the rarest chords share one.</summary>
    private static (Panel Panel, Func<string, int> RowOf) AddRows(Figure figure, NamedSpan[] spans, Axis x, string heading)
    {
        HashSet<string> kept = [.. spans.GroupBy(span => span.Name)
            .OrderByDescending(group => group.Sum(span => span.End - span.Start)).Take(MaxRows).Select(group => group.Key)];
        List<string> rows = [.. spans.Select(span => RowName(span.Name)).DefaultIfEmpty(ChordSegment.NoChordName).Distinct()];
        Panel panel = figure.AddPanel(x, Axis.Categories(rows), heading, Math.Max(3, rows.Count) * RowHeight);
        return (panel, name => rows.IndexOf(RowName(name)));

        string RowName(string name) => kept.Contains(name) ? name : OtherRow;
    }

    /// <summary>A named stretch of time, in seconds.</summary>
    internal sealed record NamedSpan(double Start, double End, string Name);
}
