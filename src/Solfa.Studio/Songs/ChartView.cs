using System.Text.Json;

namespace Solfa.Studio;

/// <summary>A song's chords for the page, all from the chart that is printed and exported, so that the three agree.</summary>
internal static class ChartView
{
    public static void WriteChartView(this Utf8JsonWriter json, Score score, ChartOptions options)
    {
        var chart = new ChordChart(score, options);
        List<Change> changes = ChangesOf(chart, score);
        json.WriteNumber("suggestedCapo", chart.SuggestedCapo);
        json.WriteObject("chart", chart, json.WriteChart);
        json.WriteObjects("chords", changes, change =>
        {
            SongView.WriteSpan(json, change.Start, change.End);
            json.WriteString("name", change.Chord?.Name);
            json.WriteBoolean("unsure", change.Chord is not null && ConfidenceOf(change, score) < SongView.SureConfidence);
        });

        ILookup<Chord?, double> seconds = changes.ToLookup(change => change.Chord, change => change.End - change.Start);
        IEnumerable<Chord> shapes = seconds.OrderByDescending(spans => spans.Sum()).Select(spans => spans.Key).OfType<Chord>();
        json.WriteObjects("shapes", shapes, chord =>
        {
            json.WriteString("name", chord.Name);
            json.WriteString("frets", ChordDiagram.FretsOf(chord, options.Instrument));
            json.WriteArray("pitchClasses", chord.Notes, note => json.WriteNumberValue(note.PitchClass));
        });
    }

    /// <summary>Without a beat there is nothing to put the changes on, and they stay where they were heard.</summary>
    private static List<Change> ChangesOf(ChordChart chart, Score score)
    {
        IEnumerable<(double Start, Chord? Chord)> starts = chart.Bars.Count == 0
            ? score.Transpose(-chart.Options.Capo).Chords.Select(symbol => (symbol.StartSeconds, symbol.Chord))
            : chart.Bars.SelectMany(bar => StartsIn(bar, score));
        double end = chart.Bars.Count > 0 ? chart.Bars[^1].EndSeconds : score.Chords.Count > 0 ? score.Chords[^1].EndSeconds : 0;
        List<Change> changes = [];
        foreach ((double start, Chord? chord) in starts)
        {
            if (changes.Count == 0 || changes[^1].Chord != chord)
            {
                changes.Add(new Change(start, end, chord));
            }
        }

        return [.. changes.Select((change, index) =>
            index + 1 < changes.Count ? change with { End = changes[index + 1].Start } : change)];
    }

    /// <summary>Chords that share a beat share it equally.</summary>
    private static IEnumerable<(double Start, Chord? Chord)> StartsIn(ChartBar bar, Score score) =>
        from pulse in bar.Beats.Index()
        from name in pulse.Item.Index()
        let pulsesLeft = bar.Beats.Count - pulse.Index - ((double)name.Index / pulse.Item.Count)
        let beat = bar.Source.StartBeat + bar.Source.DurationBeats - (pulsesLeft * bar.Source.Meter.PulseBeats)
        select (Math.Max(0, score.SecondsAt(beat)), Chord.TryParse(name.Item, out Chord chord) ? chord : (Chord?)null);

    private static double ConfidenceOf(Change change, Score score) => score.Chords
        .MaxBy(symbol => Math.Min(symbol.EndSeconds, change.End) - Math.Max(symbol.StartSeconds, change.Start))?.Confidence ?? 1;

    private sealed record Change(double Start, double End, Chord? Chord);
}
