namespace Solfa;

/// <summary>A way to divide a pulse, with what it costs a reader in negative log odds.</summary>
/// <param name="Parts">How many equal steps it has.</param>
/// <param name="Cost">The cost of using it in a pulse at all.</param>
/// <param name="RunCredit">What a tuplet earns back for each note that follows another: a lone note is seldom one.</param>
internal sealed record Division(int Parts, double Cost, double RunCredit = 0)
{
    private const double FinestCost = 18;

    private static readonly Division[] Binary = [new(2, 0), new(4, 1.6), new(3, 5, 2.8), new(8, 6), new(6, 8, 2), new(16, 12)];
    private static readonly Division[] Swung = [new(2, 0), new(3, 3.4, 1.6), new(4, 3.5), new(6, 8, 1.5), new(8, 8), new(16, 12)];
    private static readonly Division[] Ternary = [new(3, 0), new(6, 1.8), new(2, 4.5), new(12, 6), new(9, 9, 2), new(24, 12)];

    /// <summary>The plainest first. The last has steps of the shortest note, so that any run of onsets finds room.</summary>
    public static IEnumerable<Division> Of(GridPulse pulse) => (pulse.IsTernary ? Ternary : pulse.IsSwung ? Swung : Binary)
        .Where(division => pulse.FullLength / division.Parts > Ticks.Shortest)
        .Append(new Division(pulse.FullLength / Ticks.Shortest, FinestCost));

    /// <summary>The cost of a note on one of its steps, which grows as the step gets weaker.</summary>
    public double CostOfStep(int step) => (Parts / Ticks.GreatestCommonDivisor(Parts, step)) switch
    {
        1 => 0,
        2 => 0.4,
        3 => 0.6,
        4 or 6 => 1.2,
        <= 12 => 2,
        _ => 3,
    };
}
