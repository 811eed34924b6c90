namespace Solfa;

/// <summary>Joins the flagged notes of each pulse with beams, and four plain eighths over half a bar of 4/4.</summary>
internal static class Beams
{
    private const int HalfBar = 2 * Ticks.Quarter;

    public static void Join(List<Symbol> symbols, GridBar bar, GridPulse[] pulses)
    {
        List<Symbol> run = [];
        foreach (Symbol symbol in symbols)
        {
            bool isFlagged = !symbol.IsRest && symbol.Flags > 0;
            if (run.Count > 0 && (!isFlagged || GroupOf(symbol) != GroupOf(run[0])))
            {
                Draw(run);
                run.Clear();
            }

            if (isFlagged)
            {
                run.Add(symbol);
            }
        }

        Draw(run);

        long GroupOf(Symbol symbol)
        {
            long half = symbol.Start - ((symbol.Start - bar.Start) % HalfBar);
            bool isFourEighths = bar.Meter is { BarBeats: 4, Denominator: <= 4 }
                && symbols.Count(other =>
                    other is { IsRest: false, Length: Ticks.Eighth } && other.Start - half is >= 0 and < HalfBar) == 4;
            return isFourEighths ? half : Array.Find(pulses, pulse => pulse.End > (symbol.Tuplet?.Start ?? symbol.Start)).Start;
        }
    }

    private static void Draw(List<Symbol> run)
    {
        for (int index = 0; run.Count > 1 && index < run.Count; index++)
        {
            int before = index > 0 ? run[index - 1].Flags : 0, after = index + 1 < run.Count ? run[index + 1].Flags : 0;

            // A hook points at the dotted note that it completes.
            Beam hook = index == 0 || (after > 0 && !run[index - 1].IsDotted) ? Beam.ForwardHook : Beam.BackwardHook;
            run[index].Beams = [.. Enumerable.Range(1, run[index].Flags).Select(level => (before >= level, after >= level) switch
            {
                (true, true) => Beam.Continue,
                (true, false) => Beam.End,
                (false, true) => Beam.Begin,
                _ => hook,
            })];
        }
    }
}
