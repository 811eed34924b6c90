namespace Solfa;

/// <summary>
/// What tunes tend to do with the sixteenths of a bar, here called steps: they put notes on strong beats, and seldom leave a
/// strong beat empty. Costs are negative log odds.
/// </summary>
internal sealed class BarRhythm
{
    private const double GraceNoteCost = 4;
    private const double MaxSkipCost = 7;
    private const double UpbeatCost = 1.5;
    private const double MidBarAccentCost = 0.15;
    private const double WeakAccentCost = 1.3;

    private readonly double[] _onsetCosts;

    // For each step and the bar's end, the cost of starting no note on any step before it.
    private readonly double[] _skipCostsBefore;

    public BarRhythm(Meter meter)
    {
        (BeatsPerBar, StepsPerBeat) = (meter.PulsesPerBar, meter.PulsesPerBar < meter.Numerator ? 6 : 4);
        _onsetCosts = new double[Steps];
        _skipCostsBefore = new double[Steps + 1];
        for (int step = 0; step < Steps; step++)
        {
            _onsetCosts[step] = -Math.Log(OnsetChance(step));
            _skipCostsBefore[step + 1] = _skipCostsBefore[step] - Math.Log(1 - OnsetChance(step));
        }
    }

    public int BeatsPerBar { get; }

    /// <summary>Four, or six in a dotted beat.</summary>
    public int StepsPerBeat { get; }

    public int Steps => BeatsPerBar * StepsPerBeat;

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
        return _onsetCosts[to] + Math.Min(skipped, MaxSkipCost) + accent;
    }

    /// <summary>The cost of a note that is heard as an accent: one that outlasts a beat, or the last.</summary>
    public double AccentCost(int step) => step switch
    {
        0 => 0,
        _ when 2 * step == Steps => MidBarAccentCost,
        _ => WeakAccentCost,
    };

    /// <summary>How often a tune starts a note on a step.</summary>
    private double OnsetChance(int step) => step switch
    {
        0 => 0.95,
        _ when StepsPerBeat == 6 => step % 6 == 0 ? 0.85 : step % 6 == 4 ? 0.55 : step % 6 == 2 ? 0.4 : 0.03,
        4 => 0.6,
        8 when BeatsPerBar == 4 => 0.82,
        _ when step % StepsPerBeat == 0 => 0.68,
        _ when step % 2 == 0 => 0.27,
        _ => 0.04,
    };
}
