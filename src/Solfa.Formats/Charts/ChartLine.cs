namespace Solfa.Formats;

/// <summary>One printed line of a chart, in the terminal, the report and ChordPro alike.</summary>
/// <param name="Phrase">The phrase that it is all or part of.</param>
/// <param name="Bars">Up to four bars.</param>
/// <param name="BarInSection">The number of its first bar, counted from the section's start as played.</param>
/// <param name="Indent">The empty bars before it, which put a last ending under the first.</param>
internal sealed record ChartLine(ChartPhrase Phrase, ChartBar[] Bars, int BarInSection, int Indent = 0)
{
    public const int MaxBars = 4;

    public bool OpensRepeat => Phrase.Times > 1 && Bars[0] == Phrase.Bars[0];

    public bool ClosesRepeat => Phrase.Times > 1 && Bars[^1] == Phrase.Bars[^1];

    /// <summary>Such as "x4" after the closing sign; empty where that sign or the endings say it all.</summary>
    public string TimesText => ClosesRepeat && Phrase is { Times: > 2, LastEnding.Count: 0 } ? $"x{Phrase.Times}" : "";

    public static IEnumerable<ChartLine> Of(ChartSection section)
    {
        int first = 1;
        foreach (ChartPhrase phrase in section.Phrases)
        {
            foreach ((int index, ChartBar[] bars) in phrase.Bars.Chunk(MaxBars).Index())
            {
                yield return new ChartLine(phrase, bars, first + (index * MaxBars));
            }

            first += phrase.Bars.Count * phrase.Times;
            if (phrase.LastEnding.Count is > 0 and int ending)
            {
                int indent = Math.Min((phrase.Bars.Count - ending) % MaxBars, MaxBars - ending);
                yield return new ChartLine(phrase, [.. phrase.LastEnding], first - ending, indent);
            }
        }
    }
}
