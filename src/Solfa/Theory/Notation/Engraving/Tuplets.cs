namespace Solfa;

/// <summary>Finds the brackets that one voice needs in one bar, from the places where its notes and rests meet.</summary>
internal static class Tuplets
{
    public static List<Tuplet> Of(GridBar bar, GridPulse[] pulses, SortedSet<long> edges)
    {
        List<Tuplet> tuplets = [];
        for (int index = 0; index < pulses.Length; index++)
        {
            if (Across(4, index) is { } wide)
            {
                tuplets.Add(wide);
                index += 3;
            }
            else if (Across(2, index) is { } pair)
            {
                tuplets.Add(pair);
                index++;
            }
            else if (pulses[index].End > bar.FirstPrinted)
            {
                tuplets.AddRange(Within(pulses[index], Math.Max(pulses[index].Start, bar.FirstPrinted), edges));
            }
        }

        return tuplets;

        // Such as a triplet of quarters, which is otherwise two triplets of eighths tied together.
        Tuplet? Across(int count, int first) =>
            (first % count == 0 || pulses.Length == 3) && first + count <= pulses.Length
            && pulses[first].Start >= bar.FirstPrinted
            && pulses[first..(first + count)].All(pulse => pulse.Length == Ticks.Quarter && !pulse.IsTernary)
            && Over(pulses[first].Start, count * Ticks.Quarter, edges) is { } tuplet
            && StepOf(tuplet.Start, tuplet.Length, edges) * tuplet.Actual == tuplet.Length
                ? tuplet
                : null;
    }

    /// <summary>A triplet of sixteenths takes a bracket over its own eighth.</summary>
    private static IEnumerable<Tuplet> Within(GridPulse pulse, long start, SortedSet<long> edges)
    {
        int parts = pulse.IsTernary ? 3 : 2, unit = pulse.FullLength / parts;
        Tuplet? whole = Over(start, (int)(pulse.End - start), edges);
        bool splits =
            whole is { Actual: 3 } && whole.Length == pulse.FullLength && (pulse.IsTernary || edges.Contains(start + unit));
        IEnumerable<Tuplet?> tuplets =
            splits ? Enumerable.Range(0, parts).Select(part => Over(start + (part * unit), unit, edges)) : [whole];
        return tuplets.OfType<Tuplet>();
    }

    private static Tuplet? Over(long start, int length, SortedSet<long> edges)
    {
        int step = StepOf(start, length, edges), shared = Ticks.GreatestCommonDivisor(step, Ticks.Shortest);
        int actual = Ticks.Shortest / shared;

        // The usual ratios are 3:2, 5:4 and 7:4, unless a step would then be shorter than any sign.
        return actual == 1
            ? null
            : new Tuplet(start, length, actual, Ticks.GreatestCommonDivisor(1 << int.Log2(actual), step / shared));
    }

    private static int StepOf(long start, int length, SortedSet<long> edges) => edges.GetViewBetween(start, start + length)
        .Aggregate(length, (step, edge) => Ticks.GreatestCommonDivisor(step, (int)(edge - start)));
}
