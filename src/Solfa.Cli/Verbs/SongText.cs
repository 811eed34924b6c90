using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>A song's analysis on one screen, however long the song.</summary>
internal static class SongText
{
    private const int NameWidth = 12;
    private const int MaxChartLines = 12;

    public static void Write(TextWriter text, SongAnalysis song)
    {
        foreach (SongFact fact in SongFacts.Of(song).Prepend(new SongFact("Length", ClockText.Format(song.DurationSeconds))))
        {
            text.WriteLine($"{fact.Name,-NameWidth}{fact.Value}{(fact.Detail.Length > 0 ? $" ({fact.Detail})" : "")}");
        }

        var chart = new ChordChart(song.Chords);
        if (chart.Played.Count == 0)
        {
            text.WriteLine($"{"Chords",-NameWidth}{SongFacts.Nothing}");
            return;
        }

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
