using System.Text.RegularExpressions;

namespace Solfa.Formats;

/// <summary>A text of several ABC tunes, each from its X: line to the next. What stands before the first holds for all.</summary>
internal static partial class AbcBook
{
    private const int MostListed = 8;

    public static int CountTunes(string text) => TuneStart().Count(text);

    /// <summary>
    /// The book with one tune only, chosen by its X: number or a piece of its title. Its lines keep their numbers.
    /// </summary>
    /// <exception cref="SolfaException">There is no such tune.</exception>
    public static string Select(string text, string wanted)
    {
        int[] starts = [.. TuneStart().Matches(text).Select(start => start.Index).DefaultIfEmpty()];
        Tune[] tunes = [.. starts.Zip([.. starts[1..], text.Length], (start, end) => new Tune(start, text[start..end]))];
        Tune tune = tunes.FirstOrDefault(tune => tune.Values("X").Contains(wanted))
            ?? tunes.FirstOrDefault(tune => tune.Values("T").Contains(wanted, StringComparer.OrdinalIgnoreCase))
            ?? tunes.FirstOrDefault(
                tune => tune.Values("T").Any(title => title.Contains(wanted, StringComparison.OrdinalIgnoreCase)))
            ?? throw new SolfaException(
                $"The book has no tune '{Quotation.Of(wanted)}': choose from {string.Join(", ", tunes.Take(MostListed))}"
                + (tunes.Length > MostListed ? $" and {tunes.Length - MostListed} more." : "."));
        return text[..starts[0]] + new string('\n', text.AsSpan(starts[0]..tune.Start).Count('\n')) + tune.Text;
    }

    [GeneratedRegex(@"^[\t\p{Zs}]*[Xx][\t\p{Zs}]?:(?![|:])", RegexOptions.Multiline)]
    private static partial Regex TuneStart();

    private sealed record Tune(int Start, string Text)
    {
        public IEnumerable<string> Values(string field) =>
            from line in Text.Split('\n')
            let halves = line.Split(':', 2, StringSplitOptions.TrimEntries)
            where halves.Length == 2 && halves[0].Equals(field, StringComparison.OrdinalIgnoreCase)
            select ScoreBuilder.Tidy(AbcText.Decode(halves[1].Split('%')[0]));

        public override string ToString() => $"{Values("X").FirstOrDefault()} ({Values("T").FirstOrDefault()})";
    }
}
