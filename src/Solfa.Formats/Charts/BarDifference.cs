namespace Solfa.Formats;

/// <summary>A place where one time through a section departs from the printed bars.</summary>
/// <param name="Start">The first printed bar that it concerns, from 0.</param>
/// <param name="Replaced">How many printed bars are not played.</param>
/// <param name="Bars">What is played in their place.</param>
internal sealed record BarDifference(int Start, int Replaced, ChartBar[] Bars)
{
    // More remarks than this, or a larger jump in the count of bars, and the reader is better off with the bars themselves.
    private const int MostPerSection = 3;
    private const int MostBarsSlipped = 2;

    /// <summary>Equal for differences that read the same.</summary>
    public (int, int, string) Identity => (Start, Replaced, string.Join('|', Bars.Select(bar => bar.Text)));

    private string Range => Replaced == 1 ? $"bar {Start + 1}" : $"bars {Start + 1}-{Start + Replaced}";

    /// <summary>What a reader pays for them, in bars.</summary>
    public static int CostOf(IEnumerable<BarDifference> differences) => differences.Sum(difference => 1 + difference.Bars.Length);

    /// <summary>
    /// The shortest account of how some bars differ from the printed ones; null if they are better written out.
    /// </summary>
    public static BarDifference[]? Between(ChartBar[] printed, ChartBar[] played) =>
        new[] { BarByBar(printed, played), InTheMiddle(printed, played) }
            .Where(account => account.Length <= MostPerSection && CostOf(account) < played.Length)
            .Where(account => 2 * account.Sum(difference => difference.Bars.Length) <= played.Length)
            .Where(account => account.All(difference => difference.IsPlainIn(printed.Length)))
            .MinBy(CostOf);

    public string PlaceIn(int printedBars) => (Replaced, Bars.Length) switch
    {
        (_, 0) when Start + Replaced == printedBars => $"ends after bar {Start}",
        (_, 0) when Start == 0 => $"from bar {Replaced + 1}",
        (0, _) => Start == 0 ? "before bar 1" : $"after bar {Start}",
        (_, 0) => $"without {Range}",
        _ => Range,
    };

    private bool IsPlainIn(int printedBars) =>
        Replaced == 0 || Bars.Length == 0 || Start + Replaced == printedBars
            || Math.Abs(Replaced - Bars.Length) <= MostBarsSlipped;

    private static BarDifference[] BarByBar(ChartBar[] printed, ChartBar[] played)
    {
        List<BarDifference> differences = [];
        for (int start = 0, end, length = Math.Max(printed.Length, played.Length); start < length; start = end + 1)
        {
            for (end = start; end < length && printed.ElementAtOrDefault(end)?.Text != played.ElementAtOrDefault(end)?.Text;)
            {
                end++;
            }

            if (end > start)
            {
                differences.Add(new(start, Math.Min(end, printed.Length) - start, played[start..Math.Min(end, played.Length)]));
            }
        }

        return [.. differences];
    }

    /// <summary>An added or dropped bar shifts the rest, so they are compared from both ends.</summary>
    private static BarDifference[] InTheMiddle(ChartBar[] printed, ChartBar[] played)
    {
        int opening = Shared(printed, played);
        int closing = Shared(printed[opening..].AsEnumerable().Reverse(), played[opening..].AsEnumerable().Reverse());
        return [new BarDifference(opening, printed.Length - opening - closing, played[opening..^closing])];

        static int Shared(IEnumerable<ChartBar> first, IEnumerable<ChartBar> second) =>
            first.Zip(second).TakeWhile(pair => pair.First.Text == pair.Second.Text).Count();
    }
}
