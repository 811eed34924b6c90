namespace Solfa;

/// <summary>
/// Looks for habits in the marked notes. A habit is a median over several notes, so one slip does not make one.
/// </summary>
internal sealed class ScoreCoach(Score score, SungNote[] notes)
{
    /// <summary>A smaller lean than this is not worth a remark.</summary>
    public const double NoticeableCents = 20;

    private const int MostRemarks = 4;
    private const int LeastNotesForHabit = 3;
    private const double LeastRecognizedAccuracy = 35;
    private const double LongNoteSeconds = 0.8;
    private const double LeapSemitones = 4;
    private const double NoticeableKeyDriftCents = 40;
    private const double ShortShare = 0.55;
    private const double MostShare = 0.7;

    private readonly SungNote[] _sung =
        Array.FindAll(notes, note => note.DeviationCents is { } cents && !Credit.IsOtherOctave(cents));

    private double Lean => Habit(_sung, CentsOf);

    public static Advice[] Advise(Score score, SungNote[] notes, double accuracy, bool isFree)
    {
        var coach = new ScoreCoach(score, notes);
        if (coach.OtherKey() is { } otherKey)
        {
            return [otherKey];
        }

        Advice[] remarks = [.. coach.Remarks(isFree).OfType<Advice>().Take(MostRemarks)];
        bool isMostlyOff = notes.Count(note => note.Verdict == NoteVerdict.Right) < MostShare * coach._sung.Length
            || coach._sung.Length == 0;
        return accuracy < LeastRecognizedAccuracy && (isFree || isMostlyOff) ? [new Advice(AdviceKind.NotRecognized)]
            : remarks.Length > 0 ? remarks
            : [new Advice(AdviceKind.WellDone)];
    }

    /// <summary>One remark or its opposite, by the sign of an amount, if that is large enough.</summary>
    public static Advice? Either(double amount, double least, AdviceKind? below, AdviceKind? above) =>
        Math.Abs(amount) >= least && (amount < 0 ? below : above) is { } kind ? new Advice(kind, amount) : null;

    private static double CentsOf(SungNote note) => note.DeviationCents ?? 0;

    private static double Habit<T>(IEnumerable<T> cases, Func<T, double> measure) =>
        cases.Select(measure).ToArray() is { Length: >= LeastNotesForHabit } values ? Contour.Median(values) : 0;

    private IEnumerable<Advice?> Remarks(bool isFree)
    {
        Advice? lag = isFree ? null : Either(
            1000 * Habit(notes.Where(note => note.LateSeconds is not null), note => note.LateSeconds!.Value),
            1000 * Credit.OnTimeSeconds, AdviceKind.Early, AdviceKind.Late);
        yield return Counting(AdviceKind.Missed, note => note.Verdict == NoteVerdict.Missed);
        yield return lag;
        yield return Either(Lean, NoticeableCents, AdviceKind.Flat, AdviceKind.Sharp);
        yield return Either(KeyDrift(), NoticeableKeyDriftCents, AdviceKind.KeySinks, AdviceKind.KeyRises);
        yield return Either(LongNoteDrift(), NoticeableCents, AdviceKind.DriftsFlat, AdviceKind.DriftsSharp);
        yield return Either(LeanOfExtreme(+1), NoticeableCents, AdviceKind.HighNotesFlat, null)
            ?? Either(LeanOfExtreme(-1), NoticeableCents, null, AdviceKind.LowNotesSharp)
            ?? Either(LeapOvershoot(), NoticeableCents, AdviceKind.NarrowLeaps, null);
        yield return WorstNote();
        yield return Counting(AdviceKind.OtherOctave, note => note.Verdict == NoteVerdict.OtherOctave);
        yield return lag is null
            ? Counting(AdviceKind.UnevenRhythm, note => note.Timing is TimingVerdict.Early or TimingVerdict.Late)
            : null;
        double heldShare = Habit(_sung, note => note.Sung!.Value.DurationSeconds / note.Target.DurationSeconds);
        yield return heldShare is > 0 and < ShortShare ? new Advice(AdviceKind.CutShort, 100 * heldShare) : null;
    }

    private Advice? OtherKey()
    {
        double lean = Lean;
        int agreeing = _sung.Count(note => Math.Abs(CentsOf(note) - lean) <= Credit.RightCents);
        return Math.Abs(lean) > 100 - NoticeableCents && agreeing >= MostShare * _sung.Length
            ? new Advice(AdviceKind.OtherKey, lean / 100)
            : null;
    }

    /// <summary>From the first quarter of the take to the last.</summary>
    private double KeyDrift()
    {
        int quarter = _sung.Length / 4;
        return Habit(_sung[^quarter..], AboveWritten) - Habit(_sung[..quarter], AboveWritten);

        static double AboveWritten(SungNote note) => 100 * (note.Sung!.Value.Pitch.Midi - note.Written.Pitch.Midi);
    }

    /// <summary>The halves of a note lie half as far apart as its ends.</summary>
    private double LongNoteDrift() =>
        2 * Habit(_sung.Where(note => note.Sung!.Value.DurationSeconds >= LongNoteSeconds), note => note.DriftCents);

    /// <summary>How far out the highest or the lowest quarter of the notes are, if they are further out than the rest.</summary>
    private double LeanOfExtreme(int direction)
    {
        SungNote[] ranked = [.. _sung.OrderByDescending(note => direction * note.Written.Pitch.Midi)];
        double extreme = Habit(ranked.Take(ranked.Length / 4), CentsOf), beyondRest = extreme - Lean;
        return Math.Sign(extreme) * beyondRest >= NoticeableCents ? extreme : 0;
    }

    private double LeapOvershoot()
    {
        IEnumerable<(SungNote From, SungNote To)> steps = _sung.Zip(_sung.Skip(1));
        return Habit(
            steps.Where(step => Math.Abs(Interval(step)) >= LeapSemitones),
            leap => Math.Sign(Interval(leap)) * (CentsOf(leap.To) - CentsOf(leap.From)));

        static double Interval((SungNote From, SungNote To) step) => step.To.Written.Pitch.Midi - step.From.Written.Pitch.Midi;
    }

    private Advice? WorstNote()
    {
        SungNote? worst = _sung.MaxBy(note => Math.Abs(CentsOf(note)));
        return worst is { Verdict: not NoteVerdict.Right }
            ? PointingAt(worst, worst.Verdict == NoteVerdict.Flat ? AdviceKind.NoteFlat : AdviceKind.NoteSharp, CentsOf(worst))
            : null;
    }

    private Advice? Counting(AdviceKind kind, Predicate<SungNote> isAtFault) =>
        Array.FindAll(notes, isAtFault) is [var first, ..] all ? PointingAt(first, kind, all.Length) : null;

    private Advice PointingAt(SungNote note, AdviceKind kind, double amount) =>
        new(kind, amount, note.Written, score.BarAt(note.Written.StartBeat).Number);
}
