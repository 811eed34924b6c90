using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Solfa;

/// <summary>
/// Finds when each written note starts in a take, by a beam search through time. Each hypothesis carries its own key and pace,
/// and their number is bounded, so time grows with the length of the take and not with that of the score.
/// </summary>
internal sealed class Aligner
{
    /// <summary>Hypotheses that enter a note together are merged when their keys and paces are this close.</summary>
    public const double KeyResolution = 0.5, PaceResolution = 0.2;

    public const double StepSeconds = 0.03;

    private const int BeamSize = 1500;
    private const double BeamCost = 30;

    private const double PitchSpreadSemitones = 0.7;
    private const double WorstPitchCost = 2.4;
    private const double OctaveSlipCost = 1;

    // A step pays for straying from the pitch that its note has settled on, and for straying from the written pitch. The second
    // weight fades as the note goes on: a note that is out of tune is one mistake however long it is held.
    private const double SettledWeight = 0.4;
    private const double FirstWrittenWeight = 0.5;
    private const double LeastWrittenWeight = 0.1;
    private const double LeastSettling = 0.1;

    // A cough or a word before the tune is common, and must not cost so much that the true start falls out of the beam.
    private const int PreambleSteps = 40;
    private const double PreambleStepCost = 0.3;

    private const double UnexplainedStepCost = 0.6;
    private const double IgnoredAttackCost = 3;
    private const double SilentEntryCost = 3;

    // Whatever is sung in a rest, so that it is not taken for the notes on either side.
    private const double RestStepCost = 0.45;

    // A jump is dear, but its evidence comes late, so most of its cost is not held against it in the beam.
    private const double JumpCost = 20;
    private const double JumpAllowance = 16;

    private readonly double[] _written;
    private readonly ISinger _singer;
    private readonly Dictionary<(int Note, int Key, int Pace), Hypothesis> _entering = [];
    private readonly List<Hypothesis> _beam = [new Hypothesis { Note = -1 }];
    private readonly List<double> _priorities = [];
    private Hypothesis _leader = new() { Note = -1 };
    private double _lastSungSeconds;

    private Aligner(ScoreNote[] notes, ISinger singer) =>
        (_written, _singer) = (Array.ConvertAll(notes, note => note.Pitch.Midi), singer);

    /// <summary>The legs of the take in order of time; there is at least one.</summary>
    public static Leg[] Align(SungFrames take, ScoreNote[] notes, ISinger singer, CancellationToken cancellationToken)
    {
        var aligner = new Aligner(notes, singer);
        (double start, double end) = singer.Span;
        for (int step = (int)Math.Floor(start / StepSeconds); step * StepSeconds < end; step++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            (int from, int to) = (take.FrameAt(step * StepSeconds), take.FrameAt((step + 1) * StepSeconds));
            float midi = float.NaN, attack = 0;
            for (int frame = from; frame < to; frame++)
            {
                midi = float.IsNaN(take.Midi[frame]) ? midi : take.Midi[frame];
                attack = Math.Max(attack, take.Attacks[frame]);
            }

            aligner.Advance(step * StepSeconds, midi, attack);
        }

        return aligner.BestLegs(end);
    }

    /// <summary>
    /// The cost of an error of so many spreads. It is the Cauchy loss, since singers do make gross mistakes.
    /// </summary>
    public static double RobustCost(double spreads) => Math.Log(1 + (spreads * spreads));

    private static double PitchCost(double semitones) => Math.Abs(semitones) < 6
        ? Math.Min(WorstPitchCost, RobustCost(semitones / PitchSpreadSemitones))
        : Math.Min(WorstPitchCost, OctaveSlipCost + RobustCost((Math.Abs(semitones) - 12) / PitchSpreadSemitones));

    private void Advance(double seconds, float midi, float attack)
    {
        _entering.Clear();
        _priorities.Clear();
        double entryCost = float.IsNaN(midi) ? SilentEntryCost : 0;
        foreach (ref Hypothesis reading in CollectionsMarshal.AsSpan(_beam))
        {
            double heuristic = Branch(reading, seconds, midi, attack, entryCost);
            bool isResting = _singer.IsResting(reading, seconds);
            reading.Cost += IgnoredAttackCost * attack * (isResting ? RestStepCost : 1);
            Listen(ref reading, midi, isResting);
            _priorities.Add(reading.Cost + heuristic);
        }

        if (!float.IsNaN(midi) && attack > 0 && _leader.Note >= 0)
        {
            foreach (Hypothesis jump in _singer.Jumps(_leader, seconds, midi, seconds - _lastSungSeconds))
            {
                double cost = _leader.Cost + jump.Cost + JumpCost;
                Enter(jump with { Cost = cost, History = _leader.History, Jumps = _leader.Jumps + 1 });
            }
        }

        foreach (Hypothesis entered in _entering.Values)
        {
            Hypothesis reading = entered;
            Listen(ref reading, midi, isResting: false);
            _beam.Add(reading);
            _priorities.Add(reading.Cost);
        }

        _lastSungSeconds = float.IsNaN(midi) ? _lastSungSeconds : seconds + StepSeconds;
        Prune(seconds);
    }

    /// <summary>Lets a hypothesis move on to its next note, and gives a lower bound on its further cost if it stays.</summary>
    private double Branch(in Hypothesis reading, double seconds, float midi, float attack, double entryCost)
    {
        if (reading.Note == _written.Length)
        {
            return 0;
        }

        Move move = _singer.MoveOn(reading, seconds, _lastSungSeconds);
        if (reading.Note >= 0)
        {
            double cost = reading.Cost + move.Cost + (reading.Note + 1 < _written.Length ? entryCost : 0);
            Hypothesis next = new() { Note = reading.Note + 1, History = reading.History, Jumps = reading.Jumps };
            Enter(next with { Cost = cost, Key = move.Key, Pace = move.Pace });
        }
        else
        {
            foreach (Hypothesis opening in _singer.Openings(seconds, midi, attack))
            {
                Enter(opening with { Cost = reading.Cost + opening.Cost + entryCost });
            }
        }

        return move.IsOverdue ? move.Cost : 0;
    }

    private void Enter(in Hypothesis reading)
    {
        (int, int, int) cell =
            (reading.Note, (int)Math.Round(reading.Key / KeyResolution), (int)Math.Round(reading.Pace / PaceResolution));
        ref Hypothesis rival = ref CollectionsMarshal.GetValueRefOrAddDefault(_entering, cell, out bool hasRival);
        if (!hasRival || reading.Cost < rival.Cost)
        {
            rival = reading;
        }
    }

    private void Listen(ref Hypothesis reading, float midi, bool isResting)
    {
        if (float.IsNaN(midi))
        {
            return;
        }

        if (reading.Note < 0 || reading.Note == _written.Length)
        {
            reading.Cost += reading.Note < 0 && reading.SungSteps++ < PreambleSteps ? PreambleStepCost : UnexplainedStepCost;
            return;
        }

        double deviation = midi - reading.Key - _written[reading.Note], stray = deviation - reading.Deviation;
        double cost = (SettledWeight * PitchCost(stray))
            + (Math.Max(LeastWrittenWeight, FirstWrittenWeight / Math.Sqrt(reading.SungSteps + 1)) * PitchCost(deviation));
        if (isResting && cost > RestStepCost)
        {
            reading.Cost += RestStepCost;
            return;
        }

        reading.SungSteps++;
        reading.Cost += cost;
        reading.Deviation += Math.Max(LeastSettling, 1.0 / reading.SungSteps) * Math.IEEERemainder(stray, 12);
    }

    /// <summary>Keeps the hypotheses of least cost plus heuristic, and records the entries of those that moved on.</summary>
    private void Prune(double seconds)
    {
        Span<Hypothesis> beam = CollectionsMarshal.AsSpan(_beam);
        Span<double> priorities = CollectionsMarshal.AsSpan(_priorities);
        int leader = TensorPrimitives.IndexOfMin<double>(priorities), firstEntered = beam.Length - _entering.Count;
        _leader = leader < firstEntered ? beam[leader] : Entered(beam[leader], seconds);
        for (int index = 0; index < beam.Length; index++)
        {
            priorities[index] -= beam[index].Jumps > _leader.Jumps ? JumpAllowance : 0;
        }

        double threshold = Threshold(priorities);
        int kept = 0;
        for (int index = 0; index < beam.Length && kept < 2 * BeamSize; index++)
        {
            if (priorities[index] <= threshold)
            {
                beam[kept++] = index < firstEntered ? beam[index] : Entered(beam[index], seconds);
            }
        }

        CollectionsMarshal.SetCount(_beam, kept);
    }

    private static Hypothesis Entered(in Hypothesis reading, double seconds) => reading with
    {
        StartSeconds = seconds,
        History = new Hypothesis.Entry(seconds, reading.Note, reading.Jumps, reading.History),
    };

    /// <summary>The cost under which about a beamful lie, from a histogram, which is cheaper than sorting.</summary>
    private static double Threshold(ReadOnlySpan<double> priorities)
    {
        const int Bins = 256;
        Span<int> counts = stackalloc int[Bins + 1];
        double best = TensorPrimitives.Min(priorities), binCost = BeamCost / Bins;
        foreach (double priority in priorities)
        {
            counts[(int)Math.Min(Bins, (priority - best) / binCost)]++;
        }

        int bins = 1;
        for (int total = counts[0]; bins < Bins && total + counts[bins] <= BeamSize; bins++)
        {
            total += counts[bins];
        }

        return best + (bins * binCost);
    }

    private Leg[] BestLegs(double endSeconds)
    {
        Hypothesis best = _beam.MinBy(reading => reading.Cost + BoundOf(reading));
        var entries = new Stack<Hypothesis.Entry>();
        for (Hypothesis.Entry? entry = best.History; entry is not null; entry = entry.Previous)
        {
            entries.Push(entry);
        }

        Hypothesis.Entry[][] legs = [.. entries.GroupBy(entry => entry.Jumps).Select(leg => leg.ToArray())];
        return legs.Length == 0 ? [Leg.None] : [.. legs.Select((leg, index) => new Leg(
            leg[0].Note, Array.ConvertAll(leg, entry => entry.Seconds),
            index + 1 < legs.Length ? legs[index + 1][0].Seconds : double.PositiveInfinity))];

        double BoundOf(Hypothesis reading)
        {
            Move move = reading.Note < _written.Length ? _singer.MoveOn(reading, endSeconds, _lastSungSeconds) : default;
            return move.IsOverdue ? move.Cost : 0;
        }
    }
}
