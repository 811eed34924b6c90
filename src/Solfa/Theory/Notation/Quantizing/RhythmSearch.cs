namespace Solfa;

/// <summary>A place where a note may be written: a step of one division of one pulse.</summary>
internal readonly record struct Slot(long Tick, int PulseIndex, Division Division, int Step, int StepTicks);

/// <summary>
/// Finds the simplest rhythm that explains a performance. A Viterbi search gives each onset a later slot than the one before,
/// with one division a pulse, and weighs how hard that is to read against how far the performer must have strayed.
/// </summary>
internal static class RhythmSearch
{
    // Timing errors follow Student's t, and a performer who is late stays late for a while.
    private const double DegreesOfFreedom = 5;
    private const double ErrorCarryOver = 0.4;
    private const double ErrorMemorySeconds = 1.5;

    // A division that the pulse before had too is this much cheaper.
    private const double HabitShare = 0.3;

    // Steps that are quicker than this are seldom meant.
    private const double QuickStepSeconds = 0.13;
    private const double CostPerHalving = 3;

    private const double ReachSteps = 1.3;
    private const double ReachDeviations = 3;

    // A division costs more in a piece where fewer than this share of the notes need it.
    private const double UsualShare = 0.25;

    // A short tune gets the benefit of the doubt.
    private const double ImaginedUses = 4;

    /// <summary>
    /// Searches twice, since a stray sixteenth is far less likely in a piece that the first search wrote in eighths.
    /// </summary>
    public static Slot[] Run(GridOnset[] onsets, Feel feel, BarGrid grid)
    {
        Slot[] draft = Search(onsets, feel, grid, _ => 0);
        Dictionary<int, int> uses =
            draft.Where(slot => slot.Division.Cost > 0).CountBy(slot => slot.Division.Parts).ToDictionary();
        return uses.Count == 0 ? draft : Search(onsets, feel, grid, RarityCostOf);

        double RarityCostOf(Division division) => division.Cost == 0
            ? 0
            : Math.Max(0, Math.Log(UsualShare * onsets.Length / (ImaginedUses + uses.GetValueOrDefault(division.Parts))));
    }

    private static Slot[] Search(GridOnset[] onsets, Feel feel, BarGrid grid, Func<Division, double> rarityCostOf)
    {
        Path[] paths = [];
        for (int index = 0; index < onsets.Length; index++)
        {
            double gapSeconds = index == 0 ? 0 : (onsets[index].Tick - onsets[index - 1].Tick) / onsets[index].TicksPerSecond;
            double carryOver = ErrorCarryOver * Math.Exp(-gapSeconds / ErrorMemorySeconds);
            paths = [.. Candidates(onsets[index], feel, grid, rarityCostOf).Select(next => Extend(paths, next, carryOver))
                .OfType<Path>()];
        }

        var slots = new Slot[onsets.Length];
        Path? path = paths.MinBy(ending => ending.Cost);
        for (int index = slots.Length - 1; path is not null; index--, path = path.Before)
        {
            slots[index] = path.Last.Slot;
        }

        return slots;
    }

    private static IEnumerable<Candidate> Candidates(
        GridOnset onset, Feel feel, BarGrid grid, Func<Division, double> rarityCostOf)
    {
        double meant = onset.Tick - (feel.LagSeconds * onset.TicksPerSecond);
        double deviation = feel.DeviationSeconds * onset.TicksPerSecond;
        int home = grid.PulseIndexAt(onset.Tick);
        for (int index = Math.Max(0, home - 1); index <= Math.Min(grid.Pulses.Count - 1, home + 1); index++)
        {
            GridPulse pulse = grid.Pulses[index];
            foreach (Division division in Division.Of(pulse))
            {
                int stepTicks = pulse.FullLength / division.Parts;
                double quickness = Math.Max(0, Math.Log2(QuickStepSeconds * onset.TicksPerSecond / stepTicks));
                double cost = division.Cost + (CostPerHalving * quickness) + rarityCostOf(division);
                for (int step = 0; step * stepTicks < pulse.Length; step++)
                {
                    var slot = new Slot(pulse.Start + (step * stepTicks), index, division, step, stepTicks);
                    bool isSwungEighth = pulse.IsSwung && division.Parts == 2 && step == 1;
                    double due = isSwungEighth ? pulse.Start + (feel.Swing * pulse.FullLength) : slot.Tick;
                    double reach = Math.Max(ReachSteps * stepTicks, step == 0 ? ReachDeviations * deviation : 0);
                    if (Math.Min(Math.Abs(meant - due), Math.Abs(onset.Tick - due)) <= reach)
                    {
                        yield return new Candidate(slot, (meant - due) / deviation, cost);
                    }
                }
            }
        }
    }

    /// <summary>The cheapest way to a candidate, or null if no path can go on to it.</summary>
    private static Path? Extend(Path[] paths, Candidate next, double carryOver)
    {
        Path? best = null;
        double least = paths.Length == 0 ? next.DivisionCost + TimingCost(next.Error) : double.PositiveInfinity;
        foreach (Path path in paths)
        {
            double cost = path.Cost + MoveCost(path.Last.Slot, next);
            if (cost < least && (cost += TimingCost(next.Error - (carryOver * path.Last.Error))) < least)
            {
                (best, least) = (path, cost);
            }
        }

        return double.IsFinite(least) ? new Path(best, next, least + next.Slot.Division.CostOfStep(next.Slot.Step)) : null;
    }

    private static double MoveCost(Slot from, Candidate next)
    {
        Slot to = next.Slot;
        bool isSamePulse = from.PulseIndex == to.PulseIndex, isSameDivision = from.Division.Parts == to.Division.Parts;
        if (to.Tick <= from.Tick || (isSamePulse && !isSameDivision))
        {
            return double.PositiveInfinity;
        }

        bool isRun = isSameDivision && from.Step > 0 && to.Step > 0 && to.Division.RunCredit > 0;
        if (isSamePulse)
        {
            return isRun && to.Step == from.Step + 1 ? -to.Division.RunCredit : 0;
        }

        // A triplet of quarters runs on into the next pulse, two steps at a time.
        if (isRun && to.Division.Parts == 3 && to.Tick - from.Tick == 2 * to.StepTicks)
        {
            return -to.Division.RunCredit / 3;
        }

        return next.DivisionCost * (isSameDivision && to.PulseIndex == from.PulseIndex + 1 ? 1 - HabitShare : 1);
    }

    private static double TimingCost(double error) =>
        (DegreesOfFreedom + 1) / 2 * Math.Log(1 + (error * error / DegreesOfFreedom));

    /// <summary>A slot for an onset, whose error there is counted in the performer's deviations.</summary>
    private readonly record struct Candidate(Slot Slot, double Error, double DivisionCost);

    private sealed record Path(Path? Before, Candidate Last, double Cost);
}
