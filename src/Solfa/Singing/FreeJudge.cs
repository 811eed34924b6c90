namespace Solfa;

/// <summary>
/// Marks a take that has its own key and tempo. It may open with talk, go back, or leave bars out. Since pieces of any tune can
/// be fitted to pieces of any other, those liberties are granted only to a take that is then plainly the right tune.
/// </summary>
internal sealed class FreeJudge(SungFrames take, SingingLine line, CancellationToken cancellationToken)
{
    // Anything fits the first few notes of a tune, so a free take answers for at least this many changes of pitch.
    private const int LeastPitchChanges = 6;

    // What it takes to be plainly the tune.
    private const double PlainAccuracy = 60;
    private const double PlainShape = 0.88;
    private const int PlainPitchChanges = 10;
    private const int PitchChangesPerJump = 4;

    private const double FlawlessAccuracy = 99.5;
    private const int LeastNotesInAttempt = 3;

    private readonly NoteJudge _judge = new(take, line);

    public Marking Mark()
    {
        Marking straight = Mark(Align(mayJump: false))!;
        if (straight.Accuracy >= FlawlessAccuracy || take.IsSilent)
        {
            return straight;
        }

        Attempt[] attempts = Align(mayJump: true);
        return attempts.Length > 1 && Mark(WithoutStrays(attempts), mustBePlain: true) is { } jumping
            && jumping.Accuracy > straight.Accuracy
                ? jumping
                : straight;
    }

    /// <summary>Leaves out what only seemed to be the tune before it began, and whatever follows a whole performance.</summary>
    private static Attempt[] WithoutStrays(Attempt[] attempts)
    {
        int first = Array.FindIndex(attempts, attempt => attempt.IsSound);
        int last = Array.FindIndex(attempts, attempt => attempt.IsSound && attempt.Heard[^1] is not null);
        return attempts[(first < 0 ? attempts.Length - 1 : first)..(last < 0 ? attempts.Length : last + 1)];
    }

    private Attempt[] Align(bool mayJump) =>
        Array.ConvertAll(Aligner.Align(take, line.Notes, new FreeSinger(line, take, mayJump), cancellationToken), Hear);

    private Attempt Hear(Leg leg)
    {
        int steps = Math.Min(leg.Starts.Length, line.Notes.Length - leg.FirstNote) - 1;
        HeardNote?[] heard = _judge.Hear(leg, steps > 0 ? Contour.Median(Enumerable.Range(1, steps).Select(StretchUpTo)) : 1);
        var own = new OwnKeyAndTempo(line.Notes, heard);
        int first = leg.FirstNote <= 1 ? 0 : leg.FirstNote, end = Array.FindLastIndex(heard, note => note is not null) + 1;
        SungNote[] notes = [.. Enumerable.Range(first, Math.Max(0, end - first))
            .Select(index => _judge.Mark(index, own.Expect(index), heard[index], isReached: true))];
        return new Attempt(leg, heard, own, first, notes);

        double StretchUpTo(int step) => (leg.Starts[step] - leg.Starts[step - 1])
            / (line.Notes[leg.FirstNote + step].StartSeconds - line.Notes[leg.FirstNote + step - 1].StartSeconds);
    }

    /// <summary>The last attempt at each note counts. Null if the take must be plainly the tune, and is not.</summary>
    private Marking? Mark(Attempt[] attempts, bool mustBePlain = false)
    {
        var notes = new SungNote[line.Notes.Length];
        var isReached = new bool[notes.Length];
        foreach (Attempt attempt in attempts)
        {
            attempt.Notes.CopyTo(notes, attempt.First);
            isReached.AsSpan(attempt.First, attempt.Notes.Length).Fill(true);
        }

        int[] reached = [.. Enumerable.Range(0, notes.Length).Where(index => isReached[index])];
        Attempt longest = attempts.MaxBy(attempt => attempt.Notes.Length)!;
        int answerable = line.PitchChanges(reached) >= LeastPitchChanges ? 0 : ShortestOpening();
        foreach (int index in Enumerable.Range(0, notes.Length).Except(reached))
        {
            Attempt before = Array.FindLast(attempts, attempt => attempt.First <= index) ?? attempts[0];
            notes[index] = _judge.Mark(index, before.Own.Expect(index), null, isReached: index < answerable);
        }

        double mean = NoteJudge.MeanAccuracy(notes), shape = Resemblance.OfShape(notes);
        int needed = PlainPitchChanges + (PitchChangesPerJump * (attempts.Length - 1));
        bool isPlain = mean >= PlainAccuracy && shape >= PlainShape
            && (line.PitchChanges(reached) >= needed || reached.Length == notes.Length);
        if (mustBePlain && (!isPlain || attempts[0].First > 0))
        {
            return null;
        }

        (SungNote, SungNote)[] steps = [.. attempts.SelectMany(attempt => attempt.Steps)];
        double resemblance = Credit.ForExplaining(ExplainedShare(attempts, ignoresPreamble: isPlain)) * Credit.ForShape(shape)
            * Credit.ForSteps(Resemblance.RhythmError(steps, line), Resemblance.IntervalError(steps));
        return new Marking(notes, isReached, mean * resemblance, longest.Own.Semitones)
        {
            TempoRatio = 1 / longest.Own.Stretch,
            Detours = [.. Detours(attempts, isReached)],
        };
    }

    private int ShortestOpening()
    {
        IEnumerable<int> changes = Enumerable.Range(1, line.Notes.Length - 1).Where(index => line.PitchChanges([index]) > 0);
        return 1 + changes.Skip(LeastPitchChanges - 1).FirstOrDefault(line.Notes.Length - 1);
    }

    /// <summary>How much of the singing, up to the end of the tune, was taken for its notes.</summary>
    private double ExplainedShare(Attempt[] attempts, bool ignoresPreamble)
    {
        Leg last = attempts[^1].Leg;
        double start = ignoresPreamble ? attempts[0].Leg.Starts[0] : 0;
        double end = last.FirstNote + last.Starts.Length > line.Notes.Length ? last.Starts[^1] : last.EndSeconds;
        double sungSeconds = Math.Max(1, take.SungBetween(start, end).Length) * take.HopSeconds;
        return attempts.SelectMany(attempt => attempt.Heard).Sum(note => note?.SungSeconds + note?.Rest.HeldSeconds ?? 0)
            / sungSeconds;
    }

    private IEnumerable<Advice> Detours(Attempt[] attempts, bool[] isReached)
    {
        (Attempt From, Attempt To)[] returns =
            [.. attempts.Zip(attempts.Skip(1)).Where(jump => jump.Second.First < jump.First.First + jump.First.Notes.Length)];
        if (returns is [var (from, to), ..])
        {
            yield return new Advice(AdviceKind.StartedAgain, returns.Length, barNumber: line.BarOf(to.First))
            {
                LastBarNumber = line.BarOf(from.First + from.Notes.Length - 1),
            };
        }

        for (int gap = Array.IndexOf(isReached, false), end; gap >= 0 && (end = Array.IndexOf(isReached, true, gap)) >= 0;
            gap = Array.IndexOf(isReached, false, end))
        {
            yield return new Advice(AdviceKind.Skipped, end - gap, barNumber: line.BarOf(gap))
            {
                LastBarNumber = line.BarOf(end - 1),
            };
        }
    }

    /// <summary>A leg, marked in its own key and tempo. <see cref="Notes"/> are those from <see cref="First"/> on.</summary>
    private sealed record Attempt(Leg Leg, HeardNote?[] Heard, OwnKeyAndTempo Own, int First, SungNote[] Notes)
    {
        /// <summary>Each note that was sung and counts, with the next such.</summary>
        public IEnumerable<(SungNote, SungNote)> Steps => Sung.Zip(Sung.Skip(1));

        private IEnumerable<SungNote> Sung => Notes.Where(note => note.DeviationCents is not null);

        public bool IsSound => Notes.Length >= LeastNotesInAttempt && NoteJudge.MeanAccuracy(Notes) >= PlainAccuracy;
    }
}
