namespace Solfa;

/// <summary>A score's bars and pulses in ticks, with the way from its beats and back.</summary>
internal sealed class BarGrid
{
    private const int ThirtySecond = Ticks.Quarter / 8;
    private const double ToleranceBeats = 0.003;

    private readonly double[] _barBeats, _barTicks, _pulseTicks;

    public BarGrid(Score score)
    {
        Score = score;
        List<GridBar> bars = [];
        for (int index = 0; index < score.Bars.Count; index++)
        {
            bars.Add(Rule(index, bars.LastOrDefault()));
        }

        Bars = bars;
        Pulses = [.. bars.SelectMany(bar => bar.Pulses())];
        _barBeats = [.. score.Bars.Select(bar => bar.StartBeat)];
        _barTicks = [.. bars.Select(bar => (double)bar.Start)];
        _pulseTicks = [.. Pulses.Select(pulse => (double)pulse.Start)];
    }

    public Score Score { get; }

    public IReadOnlyList<GridBar> Bars { get; }

    public IReadOnlyList<GridPulse> Pulses { get; }

    public long End => Bars[^1].End;

    /// <summary>
    /// The signature of a bar so many ticks long, in the units of another where they fit; null if there is none.
    /// </summary>
    public static Meter? MeterOfLength(int ticks, Meter usual) => new[] { usual.Denominator, 4, 8, 16, 32 }
        .Where(denominator => int.IsPow2(denominator) && ticks % (Ticks.Whole / denominator) == 0)
        .Select(denominator => Meter.Of(ticks / (Ticks.Whole / denominator), denominator))
        .FirstOrDefault();

    /// <summary>Where something starts. On a bar line, that is in the bar after it.</summary>
    public double TickAt(double beat) => TickIn(Bars[Sorted.IndexAt(_barBeats, beat + ToleranceBeats)], beat);

    /// <summary>Where something ends. On a bar line, that is in the bar before it.</summary>
    public double EndTickAt(double beat) => TickIn(Bars[Sorted.IndexAt(_barBeats, beat - ToleranceBeats)], beat);

    public double BeatAt(long tick)
    {
        GridBar bar = Bars[BarIndexAt(tick)];
        double beat = bar.Source.StartBeat + (Math.Max(0, tick - bar.Start - bar.MissingTicks) / Ticks.Quarter);
        return bar == Bars[^1] ? beat : Math.Min(beat, bar.Source.EndBeat);
    }

    public int BarIndexAt(double tick) => Sorted.IndexAt(_barTicks, tick);

    public int PulseIndexAt(double tick) => Sorted.IndexAt(_pulseTicks, tick);

    public GridPulse PulseAt(double tick) => Pulses[PulseIndexAt(tick)];

    /// <summary>The tempo about a beat, over enough of the music that one uneven beat does not sway it.</summary>
    public double TicksPerSecondAt(double beat) => 4 * Ticks.Quarter / (Score.SecondsAt(beat + 3) - Score.SecondsAt(beat - 1));

    private static double TickIn(GridBar bar, double beat) =>
        bar.Start + bar.MissingTicks + ((beat - bar.Source.StartBeat) * Ticks.Quarter);

    private static bool FillOneBar(Bar first, Bar second) => first.Meter == second.Meter
        && Math.Abs(first.DurationBeats + second.DurationBeats - first.Meter.BarBeats) < ToleranceBeats;

    private GridBar Rule(int index, GridBar? previous)
    {
        Bar bar = Score.Bars[index];
        long start = previous?.End ?? 0;
        int full = Ticks.RoundUp(bar.Meter.BarBeats * Ticks.Quarter, ThirtySecond);
        double ticks = bar.DurationBeats * Ticks.Quarter;
        bool isLast = index == Score.Bars.Count - 1, isShort = bar.DurationBeats < bar.Meter.BarBeats - ToleranceBeats;
        if (Math.Abs(bar.DurationBeats - bar.Meter.BarBeats) <= ToleranceBeats
            || (isShort && isLast && index > 0 && Score.IsGuessed))
        {
            return new GridBar(bar, start, full, bar.Meter);
        }

        // A repeat sign may split a bar in two, and its second part is a pickup too.
        bool completesBar =
            !Score.IsGuessed && previous is { IsPartial: true, HiddenTicks: 0 } && FillOneBar(previous.Source, bar);
        if (isShort && (index == 0 || completesBar))
        {
            int printed = Ticks.RoundUp(ticks, ThirtySecond);
            printed = Math.Abs(printed - ticks) < 1 ? printed : Math.Min(full, Ticks.RoundUp(ticks, Ticks.Quarter));
            return new GridBar(bar, start, full, bar.Meter)
            {
                MissingTicks = full - ticks,
                HiddenTicks = Score.IsGuessed ? 0 : full - printed,
            };
        }

        int length = Math.Max(ThirtySecond, Ticks.RoundUp(ticks, ThirtySecond));
        bool keepsMeter = isShort && !Score.IsGuessed && (isLast || FillOneBar(bar, Score.Bars[index + 1]));
        return new GridBar(bar, start, length, keepsMeter ? bar.Meter : MeterOfLength(length, bar.Meter) ?? bar.Meter);
    }
}
