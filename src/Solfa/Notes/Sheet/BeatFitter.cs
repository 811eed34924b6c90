namespace Solfa;

/// <summary>
/// Finds the beats of an unaccompanied tune from its onsets. A Viterbi search gives each note a sixteenth of the bar and a
/// slowly changing tempo, preferring notes on strong beats and strong beats with notes on them. Costs are negative log odds.
/// </summary>
internal sealed class BeatFitter
{
    private const int StepsPerBeat = 4;
    private const double TempoRatio = 1.025;
    private const int MaxTempoChange = 2;
    private const double TempoChangeCost = 0.6;
    private const double UsualBeatsPerMinute = 100;
    private const double GraceNoteCost = 4;
    private const double MaxSkipCost = 7;
    private const double UpbeatCost = 1.5;
    private const double UnusualTempoCost = 0.6;

    // How far an interval strays: by a fixed time, by a share of itself, and by a share of any pause for breath in it.
    private const double TimingSeconds = 0.035;
    private const double TimingShare = 0.05;
    private const double PauseShare = 0.3;
    private const double LeastPauseSeconds = 0.2;

    private readonly Note[] _notes;
    private readonly double[] _tempos;
    private readonly int _barSteps;
    private readonly double[] _onsetCosts;
    private readonly double[] _skipCostsBefore;
    private readonly short[][] _previousStates;
    private double[] _costs;

    private BeatFitter(Note[] notes, double[] tempos, int beatsPerBar)
    {
        (_notes, _tempos, _barSteps) = (notes, tempos, beatsPerBar * StepsPerBeat);
        _onsetCosts = [.. Enumerable.Range(0, _barSteps).Select(step => -Math.Log(OnsetChance(step)))];
        _skipCostsBefore =
        [
            .. Enumerable.Range(0, _barSteps + 1)
                .Select(end => Enumerable.Range(0, end).Sum(step => -Math.Log(1 - OnsetChance(step)))),
        ];

        // Most tunes start on the downbeat.
        _costs = [.. tempos.SelectMany(_ => _onsetCosts.Select((cost, step) => step == 0 ? 0 : cost + UpbeatCost))];
        _previousStates = [.. Enumerable.Range(1, notes.Length - 1).Select(Advance)];
        _costs = [.. _costs.Select((cost, state) => cost + LongNoteCost(state % _barSteps))];
    }

    /// <param name="notes">At least two notes.</param>
    /// <param name="beatsPerMinute">A tempo to stay within 10% of; otherwise it lies from 50 to 200.</param>
    /// <param name="beatsPerBar">The metre; otherwise it is 3 or 4.</param>
    public static BeatClock Fit(Note[] notes, double? beatsPerMinute, int? beatsPerBar)
    {
        int reach = beatsPerMinute is null ? 28 : 4;
        double[] tempos =
        [
            .. Enumerable.Range(-reach, (2 * reach) + 1)
                .Select(step => (beatsPerMinute ?? UsualBeatsPerMinute) * Math.Pow(TempoRatio, step)),
        ];
        double tripleTimeCost = 0.7 + (0.02 * notes.Length);
        int[] meters = beatsPerBar is { } given ? [given] : [4, 3];
        return meters.Select(meter => new BeatFitter(notes, tempos, meter))
            .Select(fit => (Cost: fit._costs.Min(), Clock: fit.ToClock()))
            .MinBy(fit => fit.Cost + (fit.Clock.BeatsPerBar == 3 ? tripleTimeCost : 0)).Clock;
    }

    /// <summary>How often a tune starts a note on a sixteenth of the bar.</summary>
    private double OnsetChance(int step) => step switch
    {
        0 => 0.95,
        StepsPerBeat => 0.6,
        2 * StepsPerBeat when _barSteps == 4 * StepsPerBeat => 0.82,
        _ when step % StepsPerBeat == 0 => 0.68,
        _ when step % 2 == 0 => 0.27,
        _ => 0.04,
    };

    private double StepSeconds(int tempo) => 60 / _tempos[tempo] / StepsPerBeat;

    /// <summary>Moves every state on to a note, and gives the best state to have come from for each.</summary>
    private short[] Advance(int note)
    {
        double interval = _notes[note].StartSeconds - _notes[note - 1].StartSeconds;
        double pause = Math.Max(0, _notes[note].StartSeconds - _notes[note - 1].EndSeconds - LeastPauseSeconds);
        double deviation = double.Hypot(double.Hypot(TimingSeconds, TimingShare * interval), PauseShare * pause);
        double[] costs = [.. _costs.Select(_ => double.MaxValue)];
        var previous = new short[costs.Length];
        for (int state = 0; state < costs.Length; state++)
        {
            (int tempo, int from) = Math.DivRem(state, _barSteps);
            (int origin, double costSoFar) = BestTempoBefore(tempo, from);
            double stepSeconds = StepSeconds(tempo);
            int nearest = (int)Math.Round(interval / stepSeconds);
            int reach = (int)Math.Min(1 + (2 * deviation / stepSeconds), (_barSteps / 2) - 1);
            for (int steps = Math.Max(0, nearest - reach); steps <= nearest + reach; steps++)
            {
                double error = (interval - (steps * stepSeconds)) / deviation;
                double cost = costSoFar + (0.5 * error * error) + RhythmCost(from, steps);
                int target = (tempo * _barSteps) + ((from + steps) % _barSteps);
                if (cost < costs[target])
                {
                    (costs[target], previous[target]) = (cost, (short)origin);
                }
            }
        }

        _costs = costs;
        return previous;
    }

    private (int State, double Cost) BestTempoBefore(int tempo, int step)
    {
        (int State, double Cost) best = (0, double.MaxValue);
        int fastest = Math.Min(_tempos.Length - 1, tempo + MaxTempoChange);
        for (int earlier = Math.Max(0, tempo - MaxTempoChange); earlier <= fastest; earlier++)
        {
            double cost = _costs[(earlier * _barSteps) + step] + (TempoChangeCost * (earlier - tempo) * (earlier - tempo));
            best = cost < best.Cost ? ((earlier * _barSteps) + step, cost) : best;
        }

        double octavesFromMiddle = (tempo - (_tempos.Length / 2)) * Math.Log2(TempoRatio);
        return (best.State, best.Cost + (UnusualTempoCost * octavesFromMiddle * octavesFromMiddle));
    }

    private double RhythmCost(int from, int steps)
    {
        (int bars, int to) = Math.DivRem(from + steps, _barSteps);
        double skipped = (bars * _skipCostsBefore[^1]) + _skipCostsBefore[to] - _skipCostsBefore[from + 1];
        double accent = steps > StepsPerBeat ? LongNoteCost(from) : 0;
        return steps == 0 ? GraceNoteCost : _onsetCosts[to] + Math.Min(skipped, MaxSkipCost) + accent;
    }

    /// <summary>A note that outlasts a beat is heard as an accent, and so is the last.</summary>
    private double LongNoteCost(int step) => step == 0 ? 0 : 2 * step == _barSteps ? 0.15 : 1.3;

    private int[] BestPath()
    {
        var states = new int[_notes.Length];
        states[^1] = Array.IndexOf(_costs, _costs.Min());
        for (int note = _notes.Length - 1; note > 0; note--)
        {
            states[note - 1] = _previousStates[note - 1][states[note]];
        }

        return states;
    }

    /// <summary>Spreads the sixteenths evenly between the notes, from the first downbeat, and keeps every fourth.</summary>
    private BeatClock ToClock()
    {
        int[] states = BestPath();
        double firstStepSeconds = StepSeconds(states[0] / _barSteps);
        List<double> seconds =
        [
            .. Enumerable.Range(-(states[0] % _barSteps), (states[0] % _barSteps) + 1)
                .Select(step => _notes[0].StartSeconds + (step * firstStepSeconds)),
        ];
        for (int note = 1; note < _notes.Length; note++)
        {
            double from = seconds[^1], to = _notes[note].StartSeconds;
            double expected = (to - _notes[note - 1].StartSeconds) / StepSeconds(states[note] / _barSteps);
            int within = (states[note] % _barSteps) - (states[note - 1] % _barSteps);
            int steps = Math.Max(0, within + (_barSteps * (int)Math.Round((Math.Round(expected) - within) / _barSteps)));
            seconds.AddRange(Enumerable.Range(1, steps).Select(step => double.Lerp(from, to, (double)step / steps)));
        }

        double last = seconds[^1], lastStepSeconds = StepSeconds(states[^1] / _barSteps);
        seconds.AddRange(Enumerable.Range(1, StepsPerBeat).Select(step => last + (step * lastStepSeconds)));
        return new BeatClock(seconds.Where((_, step) => step % StepsPerBeat == 0), _barSteps / StepsPerBeat);
    }
}
