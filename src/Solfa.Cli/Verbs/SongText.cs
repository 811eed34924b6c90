using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>A song's analysis on one screen, however long the song.</summary>
internal static class SongText
{
    private const int NameWidth = 12;
    private const int MaxChartLines = 12;

    public static void Write(TextWriter text, SongAnalysis song)
    {
        WriteFact(text, new SongFact("Length", ClockText.Format(song.DurationSeconds)));
        foreach (SongFact fact in SongFacts.Of(song))
        {
            WriteFact(text, fact);
        }

        var chart = new ChordChart(song.Chords);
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
        string[] lines = progression.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        text.WriteLine();
        text.WriteLine(string.Join('\n', lines.Take(MaxChartLines)));
        if (lines.Length > MaxChartLines)
        {
            text.WriteLine("… the whole chart is in the report (-o report.html), and 'solfa chords' prints it.");
        }
    }
}
