namespace Solfa.Formats;

/// <summary>Puts repeat signs and endings into a run of bars, wherever they save more than they cost a reader.</summary>
internal static class ChartRepeats
{
    private const int ShortestPhrase = 2;
    private const int LongestPhrase = 32;
    private const int ShortestPhraseWithEndings = 4;
    private const int LongestEnding = 2;
    private const int MostTimes = 32;

    // Fewer bars than this are quicker to read written out.
    private const int FewestBarsFolded = 8;

    // In bars. Phrases are expected to start and end on even bars, and best on every fourth.
    private const double SignCost = 1.5;
    private const double EndingCost = 0.75;
    private const double OffGridCost = 0.75;

    /// <summary>Also tells each bar which printed one stands for it.</summary>
    public static List<ChartPhrase> Fold(ChartBar[] bars)
    {
        Repeat?[] choices = Choose(bars);
        List<ChartPhrase> phrases = [];
        for (int start = 0; start < bars.Length;)
        {
            int plain = choices.Skip(start).TakeWhile(choice => choice is null).Count();
            (int length, int times, int ending) = choices[start] ?? new Repeat(plain, Times: 1, Ending: 0);
            int end = start + (length * times);
            for (int bar = start + length; bar < end - ending; bar++)
            {
                bars[bar].ShownAs = bars[start + ((bar - start) % length)];
            }

            phrases.Add(new ChartPhrase(bars[start..(start + length)], times, bars[(end - ending)..end]));
            start = end;
        }

        return phrases;
    }

    /// <summary>For each bar, the repeat that starts the cheapest way from there to the end; null for none.</summary>
    private static Repeat?[] Choose(ChartBar[] bars)
    {
        var choices = new Repeat?[bars.Length];
        var costs = new double[bars.Length + 1];

        // For each length, how many bars from here on are the same as those that much later.
        var matches = new int[LongestPhrase + 1];
        for (int start = bars.Length - 1; start >= 0; start--)
        {
            costs[start] = 1 + costs[start + 1];
            for (int length = ShortestPhrase; length <= LongestPhrase && start + length < bars.Length; length++)
            {
                matches[length] = bars[start].Text == bars[start + length].Text ? matches[length] + 1 : 0;
                foreach (Repeat repeat in RepeatsOf(length, matches[length], bars.Length - start))
                {
                    double cost = repeat.CostAt(start) + costs[start + (length * repeat.Times)];
                    (choices[start], costs[start]) = cost < costs[start] ? (repeat, cost) : (choices[start], costs[start]);
                }
            }
        }

        return choices;
    }

    private static IEnumerable<Repeat> RepeatsOf(int length, int matches, int barsLeft) =>
        from times in Enumerable.Range(2, Math.Min(MostTimes - 1, (matches + LongestEnding) / length))
        let ending = Math.Max(0, (length * (times - 1)) - matches)
        where length * times >= FewestBarsFolded && length * times <= barsLeft
            && (ending == 0 || length >= ShortestPhraseWithEndings)
        select new Repeat(length, times, ending);

    private sealed record Repeat(int Length, int Times, int Ending)
    {
        public double CostAt(int start) => Length + SignCost + (Ending > 0 ? Ending + EndingCost : 0)
            + (OffGridCost * (Math.Sign(start % 2) + Math.Sign(start % 4) + (2 * (Length % 2))));
    }
}
