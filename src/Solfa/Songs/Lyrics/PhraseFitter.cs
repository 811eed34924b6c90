namespace Solfa;

/// <summary>
/// Shares sung notes among lines whose times are not known, by dynamic programming: a line takes about a note for each syllable,
/// and ends at a breath. Costs are negative log odds.
/// </summary>
internal static class PhraseFitter
{
    private const double CountCost = 6;
    private const double BreathReward = 1.2;
    private const double ShortestBreathSeconds = 0.05;
    private const double LongestBreathSeconds = 1.5;
    private const double PauseCostPerSecond = 1.5;
    private const double UnwordedNoteCost = 0.45;
    private const double UnsungLineCost = 25;
    private const int SearchReachNotes = 400;

    /// <summary>For each line, the run of notes that it is sung to. Notes between the runs have no words.</summary>
    /// <param name="notes">In order of time.</param>
    /// <param name="syllableCounts">The syllables of each line.</param>
    /// <param name="isFirstPinned">Whether the first line starts on the first note.</param>
    public static Range[] Fit(IReadOnlyList<Note> notes, IReadOnlyList<int> syllableCounts, bool isFirstPinned)
    {
        int total = Math.Max(1, syllableCounts.Sum()), soFar = 0;
        double notesPerSyllable = Math.Clamp((double)notes.Count / total, 0.6, 1.15);
        double[] costs = [.. Enumerable.Range(0, notes.Count + 1)
            .Select(used => isFirstPinned && used > 0 ? double.MaxValue : used * UnwordedNoteCost)];
        List<Step[]> steps = [];
        foreach (int syllables in syllableCounts)
        {
            int expected = (int)((long)notes.Count * soFar / total);
            steps.Add(Advance(notes, ref costs, notesPerSyllable * syllables, expected));
            soFar += syllables;
        }

        var runs = new Range[steps.Count];
        for (int line = runs.Length - 1, used = notes.Count; line >= 0; line--)
        {
            Step step = steps[line][used];
            (runs[line], used) = (step.First..step.End, step.First);
        }

        return runs;
    }

    /// <summary>Adds one line to the best way of using up each number of notes.</summary>
    private static Step[] Advance(IReadOnlyList<Note> notes, ref double[] costs, double likelyNotes, int likelyFirst)
    {
        double[] next = Array.ConvertAll(costs, cost => cost + UnsungLineCost);
        Step[] steps = [.. Enumerable.Range(0, costs.Length).Select(used => new Step(used, used))];
        int searchEnd = Math.Min(notes.Count, likelyFirst + SearchReachNotes);
        for (int first = Math.Max(0, likelyFirst - SearchReachNotes); first < searchEnd; first++)
        {
            double cost = costs[first] - BreathBefore(notes, first);
            for (int end = first + 1; end <= Math.Min(notes.Count, first + (3 * likelyNotes) + 4); end++)
            {
                double misfit = Math.Log((end - first + 1) / (likelyNotes + 1));
                double whole = cost + (CountCost * misfit * misfit) - BreathBefore(notes, end);
                if (whole < next[end])
                {
                    (next[end], steps[end]) = (whole, new Step(first, end));
                }

                cost += PauseCostPerSecond * Math.Max(0, GapBefore(notes, end) - (LongestBreathSeconds / 2));
            }
        }

        for (int used = 1; used < next.Length; used++)
        {
            if (next[used - 1] + UnwordedNoteCost < next[used])
            {
                (next[used], steps[used]) = (next[used - 1] + UnwordedNoteCost, steps[used - 1]);
            }
        }

        costs = next;
        return steps;
    }

    private static double GapBefore(IReadOnlyList<Note> notes, int index) =>
        index == 0 || index == notes.Count ? LongestBreathSeconds : notes[index].StartSeconds - notes[index - 1].EndSeconds;

    private static double BreathBefore(IReadOnlyList<Note> notes, int index) => 0.5 * BreathReward
        * Math.Log(Math.Clamp(GapBefore(notes, index), ShortestBreathSeconds, LongestBreathSeconds) / ShortestBreathSeconds);

    private readonly record struct Step(int First, int End);
}
