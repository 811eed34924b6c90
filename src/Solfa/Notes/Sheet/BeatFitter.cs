namespace Solfa;

/// <summary>
/// Finds the beats of an unaccompanied tune from its onsets. A Viterbi search gives each note a step of the bar, as
/// <see cref="BarRhythm"/> prefers, and a slowly changing tempo. Costs are negative log odds.
/// </summary>
internal sealed class BeatFitter
{
    // Tempos lie this ratio apart, and reach this many places to either side of a given one or of the usual one.
    private const double TempoRatio = 1.025;
    private const int GivenTempoReach = 4;
    private const int FreeTempoReach = 28;
    private const double UsualBeatsPerMinute = 100;

    // Slower swing is written as a waltz or a jig.
    private const double UsualSwingBeatsPerMinute = 135;
    private const int SwingTempoReach = 21;
    private const double SwingCost = 1.5;
    private const double SwingCostPerNote = 0.05;

    private const int MaxTempoChange = 2;
    private const double TempoChangeCost = 0.6;
    private const double UnusualTempoCost = 0.6;
    private const double TripleTimeCost = 0.7;
    private const double TripleTimeCostPerNote = 0.02;

    // How far an interval strays: by a fixed time, by a share of itself, and by a share of any pause for breath in it.
    private const double TimingSeconds = 0.035;
    private const double TimingShare = 0.05;
    private const double PauseShare = 0.3;
    private const double LeastPauseSeconds = 0.2;

    private readonly Note[] _notes;
    private readonly double[] _tempos, _unusualCosts;
    private readonly BarRhythm _bar;

    // A state is a tempo and a step of the bar. For each note after the first, this holds how far from each state its best
    // predecessor lies, which fits two bytes. Hours of singing make for many notes, so one search after another reuses it.
    private readonly short[][] _predecessorOffsets;
    private double[] _costs;

    private BeatFitter(Note[] notes, double[] tempos, BarRhythm bar, short[][] scratch)
    {
        (_notes, _tempos, _bar, _predecessorOffsets) = (notes, tempos, bar, scratch);
        _unusualCosts = Array.ConvertAll(tempos, tempo => UnusualCostOf(tempo, tempos));
        _costs = [.. Enumerable.Range(0, tempos.Length * _bar.Steps).Select(state => _bar.OpeningCost(StepOf(state)))];
    }

    private int StepsPerBeat => _bar.StepsPerBeat;

    /// <param name="notes">At least two notes.</param>
    /// <param name="beatsPerMinute">A tempo to stay within 10% of; otherwise it lies from 50 to 200.</param>
    /// <param name="meter">The metre; otherwise it is 3 or 4.</param>
    public static BeatClock Fit(Note[] notes, double? beatsPerMinute, Meter? meter)
    {
        double[] tempos = beatsPerMinute is { } tempo
            ? TemposAround(tempo, GivenTempoReach)
            : TemposAround(UsualBeatsPerMinute, FreeTempoReach);
        short[][] scratch = [.. Enumerable.Repeat<short[]>([], notes.Length - 1)];
        Fitting best = new BeatFitter(notes, tempos, BarRhythm.Of(meter ?? Meter.Common), scratch).Search();
        BarRhythm first = best.Bar;
        if (meter is null)
        {
            Consider(tempos, BarRhythm.Of(Meter.Of(3, 4)!), TripleTimeCost + (TripleTimeCostPerNote * notes.Length));
        }

        if (first.IsPlain)
        {
            // Triplets are sought only about the tempo that was found: they would let any tempo fit.
            double found = Math.Clamp(best.Clock.BeatsPerMinute, tempos[0], tempos[^1]);
            Consider(beatsPerMinute is null ? TemposAround(found, GivenTempoReach) : tempos, best.Bar.WithTuplets,
                best.Handicap + (notes.Length * UnusualCostOf(found, tempos)));
            Consider(beatsPerMinute is null ? TemposAround(UsualSwingBeatsPerMinute, SwingTempoReach) : tempos, first.Swung,
                SwingCost + (SwingCostPerNote * notes.Length));
        }

        return best.Clock;

        void Consider(double[] choice, BarRhythm bar, double handicap)
        {
            Fitting rival = new BeatFitter(notes, choice, bar, scratch).Search() with { Handicap = handicap };
            best = rival.Cost + rival.Handicap < best.Cost + best.Handicap ? rival : best;
        }
    }

    /// <summary>What each note costs at a tempo that lies far from the middle of those to choose from.</summary>
    private static double UnusualCostOf(double beatsPerMinute, double[] tempos) =>
        UnusualTempoCost * Math.Pow(Math.Log2(beatsPerMinute / tempos[tempos.Length / 2]), 2);

    private static double[] TemposAround(double beatsPerMinute, int reach) =>
        [.. Enumerable.Range(-reach, (2 * reach) + 1).Select(place => beatsPerMinute * Math.Pow(TempoRatio, place))];

    private int StepOf(int state) => state % _bar.Steps;

    private double StepSecondsOf(int state) => 60 / _tempos[state / _bar.Steps] / StepsPerBeat;

    private Fitting Search()
    {
        for (int note = 1; note < _notes.Length; note++)
        {
            ref short[] offsets = ref _predecessorOffsets[note - 1];
            offsets = offsets.Length < _costs.Length ? new short[_costs.Length] : offsets;
            Advance(_notes[note - 1], _notes[note], offsets);
        }

        (int last, double cost) = _costs
            .Select((costSoFar, state) => (State: state, Cost: costSoFar + _bar.AccentCost(StepOf(state))))
            .MinBy(ending => ending.Cost);
        return new Fitting(_bar, ClockOf(PathTo(last)), cost);
    }

    /// <summary>Moves every state on from one note to the next.</summary>
    private void Advance(Note previous, Note next, short[] offsets)
    {
        double interval = next.StartSeconds - previous.StartSeconds;
        double pause = Math.Max(0, next.StartSeconds - previous.EndSeconds - LeastPauseSeconds);
        double deviation = double.Hypot(double.Hypot(TimingSeconds, TimingShare * interval), PauseShare * pause);
        var costs = new double[_costs.Length];
        Array.Fill(costs, double.MaxValue);
        for (int state = 0; state < costs.Length; state++)
        {
            (int origin, double costSoFar) = BestTempoBefore(state);
            double stepSeconds = StepSecondsOf(state);
            int from = StepOf(state);
            int nearest = (int)Math.Round(interval / stepSeconds);
            int reach = (int)Math.Min(1 + (2 * deviation / stepSeconds), (_bar.Steps / 2) - 1);
            for (int steps = Math.Max(0, nearest - reach); steps <= nearest + reach && costSoFar < double.MaxValue; steps++)
            {
                double error = (interval - (steps * stepSeconds)) / deviation;
                double cost = costSoFar + (0.5 * error * error) + _bar.MoveCost(from, steps);
                int target = state - from + StepOf(from + steps);
                if (cost < costs[target])
                {
                    costs[target] = cost;
                    offsets[target] = checked((short)(origin - target));
                }
            }
        }

        _costs = costs;
    }

    /// <summary>The cheapest state on the same step from which the tempo can change to this state's.</summary>
    private (int State, double Cost) BestTempoBefore(int state)
    {
        int tempo = state / _bar.Steps;
        int slowest = Math.Max(0, tempo - MaxTempoChange), fastest = Math.Min(_tempos.Length - 1, tempo + MaxTempoChange);
        (int State, double Cost) best = (state, double.MaxValue);
        for (int change = slowest - tempo; change <= fastest - tempo; change++)
        {
            int earlier = state + (change * _bar.Steps);
            double cost = _costs[earlier] + (TempoChangeCost * change * change);
            best = cost < best.Cost ? (earlier, cost) : best;
        }

        return (best.State, best.Cost + _unusualCosts[tempo]);
    }

    private int[] PathTo(int lastState)
    {
        var states = new int[_notes.Length];
        states[^1] = lastState;
        for (int note = _notes.Length - 1; note > 0; note--)
        {
            states[note - 1] = states[note] + _predecessorOffsets[note - 1][states[note]];
        }

        return states;
    }

    /// <summary>Spreads the steps evenly between the notes, from the first downbeat, and keeps the beats.</summary>
    private BeatClock ClockOf(int[] states)
    {
        List<double> seconds = [];
        for (int step = -StepOf(states[0]); step <= 0; step++)
        {
            seconds.Add(_notes[0].StartSeconds + (step * StepSecondsOf(states[0])));
        }

        for (int note = 1; note < _notes.Length; note++)
        {
            double from = seconds[^1], to = _notes[note].StartSeconds;
            int steps = StepsBetween(states[note - 1], states[note], to - _notes[note - 1].StartSeconds);
            seconds.AddRange(Enumerable.Range(1, steps).Select(step => double.Lerp(from, to, (double)step / steps)));
        }

        double last = seconds[^1];
        seconds.AddRange(Enumerable.Range(1, StepsPerBeat).Select(step => last + (step * StepSecondsOf(states[^1]))));
        return new BeatClock(seconds.Where((_, step) => step % StepsPerBeat == 0), _bar.BeatsPerBar);
    }

    /// <summary>The states tell the steps within a bar, and the time between them tells the whole bars.</summary>
    private int StepsBetween(int earlier, int later, double seconds)
    {
        int withinBar = StepOf(later) - StepOf(earlier);
        double expected = Math.Round(seconds / StepSecondsOf(later));
        int bars = (int)Math.Round((expected - withinBar) / _bar.Steps);
        return Math.Max(0, withinBar + (bars * _bar.Steps));
    }

    /// <summary>The best path through one kind of bar, and what that kind costs besides.</summary>
    private sealed record Fitting(BarRhythm Bar, BeatClock Clock, double Cost, double Handicap = 0);
}
