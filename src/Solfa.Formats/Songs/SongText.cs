namespace Solfa.Formats;

/// <summary>A song as plain text, for a terminal.</summary>
public static class SongText
{
    private const int NameWidth = 12;
    private const int MaxChartLines = 24;

    /// <summary>Writes the chord chart, with its heading and the shapes of its chords.</summary>
    public static void WriteChart(TextWriter text, Score score, ExportOptions? options = null) =>
        ChordChartText.Write(text, new ChordChart(score, options?.Chart));

    /// <summary>Writes the main facts and the opening of the chart, on one screen however long the song.</summary>
    public static void WriteSummary(TextWriter text, Song song, ExportOptions? options = null)
    {
        WriteFact(text, new SongFact("Length", ClockText.Format(song.Analysis.DurationSeconds)));
        foreach (SongFact fact in SongFacts.Of(song.Analysis))
        {
            WriteFact(text, fact);
        }

        var chart = new ChordChart(song.Score, options?.Chart);
        if (chart.Played.Count == 0)
        {
            WriteFact(text, new SongFact("Chords", SongFacts.Nothing));
        }
        else
        {
            WriteOpening(text, chart);
        }
    }

    private static void WriteFact(TextWriter text, SongFact fact)
    {
        string detail = fact.Detail.Length > 0 ? $" ({fact.Detail})" : "";
        text.WriteLine($"{fact.Name,-NameWidth}{fact.Value}{detail}");
    }

    private static void WriteOpening(TextWriter text, ChordChart chart)
    {
        using var progression = new StringWriter { NewLine = "\n" };
        ChordChartText.WriteProgression(progression, chart);
        string[] lines = progression.ToString().TrimEnd('\n').Split('\n');
        if (chart.Options.Capo > 0)
        {
            WriteFact(text, new SongFact("Capo", $"fret {chart.Options.Capo}", $"shapes of {chart.Key}"));
        }

        text.WriteLine();
        text.WriteLine(string.Join('\n', lines.Take(MaxChartLines)));
        if (lines.Length > MaxChartLines)
        {
            text.WriteLine("… the whole chart is in the report (-o report.html), and 'solfa chords' prints it.");
        }
    }
}
