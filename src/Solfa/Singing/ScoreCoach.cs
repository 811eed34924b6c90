namespace Solfa;

/// <summary>
/// Looks for habits in the marked notes. A habit is a median over several notes, so one slip does not make one.
/// </summary>
internal sealed class ScoreCoach(SingingLine line, SungNote[] notes, NoteName? namedAlready = null)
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

    // The long note takes 3/4 of a dotted pair and 2/3 of a swung one. Sung evenly, it is nearer to a half.
    private const double LeastUnevenShare = 0.66;
    private const double PairTolerance = 0.01;

    // Further than this from a guessed note, the guess is likelier to be wrong than the singer.
    private const double MostCentsFromGuess = 250;

    private readonly SungNote[] _sung =
        Array.FindAll(notes, note => note.DeviationCents is { } cents && !Credit.IsOtherOctave(cents)
            && note.Written.Spelling != namedAlready);

    private double Lean => Habit(_sung, CentsOf);

    public static Advice[] Advise(SingingLine line, Marking marking, Coverage coverage, bool isFree)
    {
        (SungNote[] notes, Score score) = (marking.Notes, line.Score);
        var coach = new ScoreCoach(line, notes);
        int doubtful = notes.Count(note => note.Verdict == NoteVerdict.Doubtful);
        Advice[] caveats = score.IsGuessed ? [new Advice(AdviceKind.GuessedScore, doubtful)] : [];
        bool isMostlyOff = notes.Count(note => note.Verdict == NoteVerdict.Right) < MostShare * coach._sung.Length
            || coach._sung.Length == 0;
        bool isLost = marking.Accuracy < LeastRecognizedAccuracy && (isFree || isMostlyOff);
        if ((coach.OtherKey() ?? (isLost ? new Advice(AdviceKind.NotRecognized) : null)) is { } only)
        {
            return [only, .. caveats];
        }

        Advice[] course = coverage.Bars < score.Bars.Count
            ? [.. marking.Detours, new Advice(AdviceKind.Incomplete, coverage.Bars) { Total = score.Bars.Count }]
            : marking.Detours;

        // A note that is always wrong would also pass for a drifting key, or for a fault of range.
        Advice? pitchClass = coach.PitchClassHabit();
        coach = new ScoreCoach(line, notes, pitchClass?.Note?.Spelling);
        Advice[] remarks = [.. course, .. coach.Remarks(isFree, pitchClass).OfType<Advice>().Take(MostRemarks)];
        bool isFaultless = Array.TrueForAll(remarks, remark => remark.Kind == AdviceKind.StartsLater);
        return isFaultless ? [new Advice(AdviceKind.WellDone), .. remarks, .. caveats] : [.. remarks, .. caveats];
    }

    /// <summary>One remark or its opposite, by the sign of an amount, if that is large enough.</summary>
    public static Advice? Either(double amount, double least, AdviceKind? below, AdviceKind? above) =>
        Math.Abs(amount) >= least && (amount < 0 ? below : above) is { } kind ? new Advice(kind, amount) : null;

    private static double CentsOf(SungNote note) => note.DeviationCents ?? 0;

    private static double Habit<T>(IEnumerable<T> cases, Func<T, double> measure) =>
        cases.Select(measure).ToArray() is { Length: >= LeastNotesForHabit } values ? Contour.Median(values) : 0;

    private IEnumerable<Advice?> Remarks(bool isFree, Advice? pitchClass)
    {
        Advice? lag = isFree ? null : Either(
            1000 * Habit(notes.Where(note => note.LateSeconds is not null), note => note.LateSeconds!.Value),
            1000 * Credit.OnTimeSeconds, AdviceKind.Early, AdviceKind.Late);
        Advice? evenPairs = EvenPairs();
        yield return Counting(AdviceKind.Missed, note => note.Verdict == NoteVerdict.Missed);
        yield return lag;
        yield return pitchClass;
        yield return evenPairs;
        yield return Counting(AdviceKind.HeldThroughRests, note => note.Rest == RestVerdict.HeldThrough);
        yield return Counting(AdviceKind.SungInRests, note => note.Rest == RestVerdict.NoteAdded);
        yield return Either(Lean, NoticeableCents, AdviceKind.Flat, AdviceKind.Sharp);
        yield return Either(KeyDrift(), NoticeableKeyDriftCents, AdviceKind.KeySinks, AdviceKind.KeyRises);
        yield return Either(LongNoteDrift(), NoticeableCents, AdviceKind.DriftsFlat, AdviceKind.DriftsSharp);
        yield return Either(LeanOfExtreme(+1), NoticeableCents, AdviceKind.HighNotesFlat, null)
            ?? Either(LeanOfExtreme(-1), NoticeableCents, null, AdviceKind.LowNotesSharp)
            ?? Either(LeapOvershoot(), NoticeableCents, AdviceKind.NarrowLeaps, null);
        yield return WorstNote();
        yield return Counting(AdviceKind.OtherOctave, note => note.Verdict == NoteVerdict.OtherOctave);
        yield return lag is null && evenPairs is null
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

    /// <summary>The note of the scale that is out in the same direction nearly every time, when the others are not.</summary>
    private Advice? PitchClassHabit()
    {
        SungNote[]? worst = _sung.GroupBy(note => (note.Written.Spelling, note.Verdict))
            .Where(alike => alike.Key.Verdict != NoteVerdict.Right && IsHabit(alike.Key.Spelling, [.. alike]))
            .Select(alike => alike.ToArray()).MaxBy(alike => alike.Length);
        return worst is null ? null : PointingAt(
            worst[0], worst[0].Verdict == NoteVerdict.Flat ? AdviceKind.AlwaysFlat : AdviceKind.AlwaysSharp,
            Contour.Median(worst.Select(CentsOf)));

        bool IsHabit(NoteName spelling, SungNote[] wrong)
        {
            int times = _sung.Count(note => note.Written.Spelling == spelling);
            double others = Habit(_sung.Where(note => note.Written.Spelling != spelling), CentsOf);
            return wrong.Length >= Math.Max(2, MostShare * times)
                && Math.Abs(Contour.Median(wrong.Select(CentsOf)) - others) > Credit.RightCents;
        }
    }

    /// <summary>Whether most pairs of a long and a short note are sung nearer to even than to their written lengths.</summary>
    private Advice? EvenPairs()
    {
        List<int> pairs = [], even = [];
        for (int index = 0; index + 1 < notes.Length && !line.Score.IsGuessed; index++)
        {
            (ScoreNote first, ScoreNote second) = (line.Notes[index], line.Notes[index + 1]);
            double beats = second.EndBeat - first.StartBeat, written = first.DurationBeats / beats;
            bool isDotted = Math.Abs(written - 0.75) < PairTolerance, isSwung = second != notes[index + 1].Written;
            if ((isDotted || (isSwung && written >= LeastUnevenShare)) && !line.HasRestAfter(index)
                && (notes[index].Sung, notes[index + 1]) is ({ } start, { Sung: { } middle, LateSeconds: not null }))
            {
                double seconds = notes[index].Target.DurationSeconds + notes[index + 1].Target.DurationSeconds;
                pairs.Add(index);
                even.AddRange((middle.StartSeconds - start.StartSeconds) / seconds < (written + 0.5) / 2 ? [index] : []);
            }
        }

        return even.Count < Math.Max(2, MostShare * pairs.Count) ? null : PointingAt(
            notes[even[0]], line.Notes[even[0]] == notes[even[0]].Written ? AdviceKind.EvenDots : AdviceKind.NotSwung,
            even.Count);
    }

    private Advice? WorstNote()
    {
        SungNote? worst = _sung.Where(note => !line.Score.IsGuessed || Math.Abs(CentsOf(note)) <= MostCentsFromGuess)
            .MaxBy(note => Math.Abs(CentsOf(note)));
        return worst is { Verdict: not NoteVerdict.Right }
            ? PointingAt(worst, worst.Verdict == NoteVerdict.Flat ? AdviceKind.NoteFlat : AdviceKind.NoteSharp, CentsOf(worst))
            : null;
    }

    private Advice? Counting(AdviceKind kind, Predicate<SungNote> isAtFault) =>
        Array.FindAll(notes, isAtFault) is [var first, ..] all ? PointingAt(first, kind, all.Length) : null;

    private Advice PointingAt(SungNote note, AdviceKind kind, double amount) =>
        new(kind, amount, note.Written, line.Score.BarAt(note.Written.StartBeat).Number);
}
