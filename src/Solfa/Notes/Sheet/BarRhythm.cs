namespace Solfa;

/// <summary>
/// What tunes tend to do with the places of a bar, here called steps: they put notes on strong beats, and seldom leave a
/// strong beat empty. Costs are negative log odds.
/// </summary>
internal sealed class BarRhythm
{
    private const double GraceNoteCost = 4;
    private const double MaxSkipCost = 7;
    private const double UpbeatCost = 1.5;
    private const double MidBarAccentCost = 0.15;
    private const double WeakAccentCost = 1.3;

    // A tuplet's second and third notes are no surprise after its first.
    private const double TupletRunCredit = 2.5;

    // How often a note starts on each step of a beat after its first.
    private static readonly double[] SixteenthChances = [0.04, 0.27, 0.04];
    private static readonly double[] CompoundChances = [0.03, 0.4, 0.03, 0.55, 0.03];
    private static readonly double[] SwungChances = [0.05, 0.5];
    private static readonly double[] TupletChances = [0, 0.006, 0.04, 0.02, 0, 0.27, 0, 0.02, 0.04, 0.006, 0];

    private readonly double[] _offBeatChances;
    private readonly double[] _onsetCosts;

    // For each step and the bar's end, the cost of starting no note on any step before it.
    private readonly double[] _skipCostsBefore;

    private BarRhythm(int beatsPerBar, double[] offBeatChances)
    {
        (BeatsPerBar, _offBeatChances) = (beatsPerBar, offBeatChances);
        _onsetCosts = new double[Steps];
        _skipCostsBefore = new double[Steps + 1];
        for (int step = 0; step < Steps; step++)
        {
            _onsetCosts[step] = -Math.Log(OnsetChance(step));
            _skipCostsBefore[step + 1] = _skipCostsBefore[step] - Math.Log(1 - OnsetChance(step));
        }
    }

    public int BeatsPerBar { get; }

    public int StepsPerBeat => _offBeatChances.Length + 1;

    public int Steps => BeatsPerBar * StepsPerBeat;

    /// <summary>Whether its steps are sixteenths of a quarter-note beat, which triplets or swing may replace.</summary>
    public bool IsPlain => _offBeatChances == SixteenthChances;

    /// <summary>The same bar with long and short eighths.</summary>
    public BarRhythm Swung => new(BeatsPerBar, SwungChances);

    /// <summary>The same bar with room for triplets of eighths and of sixteenths.</summary>
    public BarRhythm WithTuplets => new(BeatsPerBar, TupletChances);

    /// <summary>A bar of sixteenths.</summary>
    public static BarRhythm Of(Meter meter) =>
        new(meter.PulsesPerBar, meter.PulsesPerBar < meter.Numerator ? CompoundChances : SixteenthChances);

    /// <summary>The cost of a tune's first note. Most start on the downbeat.</summary>
    public double OpeningCost(int step) => step == 0 ? 0 : _onsetCosts[step] + UpbeatCost;

    /// <summary>The cost of the next note coming some steps after one on a given step.</summary>
    public double MoveCost(int from, int steps)
    {
        if (steps == 0)
        {
            return GraceNoteCost;
        }

        (int bars, int to) = Math.DivRem(from + steps, Steps);
        double skipped = (bars * _skipCostsBefore[^1]) + _skipCostsBefore[to] - _skipCostsBefore[from + 1];
        double accent = steps > StepsPerBeat ? AccentCost(from) : 0;
        bool isTupletRun = _offBeatChances == TupletChances && steps is 2 or 4 && from % StepsPerBeat != 0 && to % 3 != 0;
        return _onsetCosts[to] + Math.Min(skipped, MaxSkipCost) + accent - (isTupletRun ? TupletRunCredit : 0);
    }

    /// <summary>The cost of a note that is heard as an accent: one that outlasts a beat, or the last.</summary>
    public double AccentCost(int step) => step switch
    {
        0 => 0,
        _ when 2 * step == Steps => MidBarAccentCost,
        _ => WeakAccentCost,
    };

    /// <summary>How often a tune starts a note on a step.</summary>
    private double OnsetChance(int step) => Math.DivRem(step, StepsPerBeat) switch
    {
        (_, > 0 and int offBeat) => _offBeatChances[offBeat - 1],
        (0, _) => 0.95,
        _ when _offBeatChances == CompoundChances => 0.85,
        (1, _) => 0.6,
        (2, _) when BeatsPerBar == 4 => 0.82,
        _ => 0.68,
    };
}
