using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Marks a take against a score: aligns it, measures each note, and adds up the marks.</summary>
internal static class ScoreJudge
{
    // Anything fits the first few notes of a tune, so a free take answers for at least this many changes of pitch.
    private const int LeastPitchChanges = 6;

    // A held note passes through repeats of its pitch without singing them.
    private const double WeightWithoutEntry = 0.25;

    private const double LongestWeightedSeconds = 2;

    public static ScoreAssessment Judge(SungFrames take, Score score, SingingOptions options, CancellationToken cancellationToken)
    {
        ScoreNote[] notes = [.. score.Part.Line];
        if (notes.Length == 0)
        {
            return new ScoreAssessment(score, take.Track, [], 0, 0, 1, [new Advice(AdviceKind.NothingToSing)]);
        }

        TimedSinger? timed = options.IsFree ? null : new TimedSinger(notes, take, options.LatencySeconds);
        double[] starts = Aligner.Align(take, notes, timed ?? (ISinger)new FreeSinger(notes, take), cancellationToken);
        HeardNote?[] heard = Hear(take, notes, starts, options.IsFree ? StretchOf(notes, starts) : 1);

        OwnKeyAndTempo? own = options.IsFree ? new OwnKeyAndTempo(notes, heard) : null;
        int reached = options.IsFree
            ? Math.Max(Array.FindLastIndex(heard, note => note is not null) + 1, ShortestOpening(notes))
            : notes.Length;
        SungNote[] marked = [.. notes.Select((note, index) => Mark(note, Expect(index), heard[index], index < reached))];

        double resemblance = options.IsFree
            ? Credit.ForExplaining(ExplainedShare(take, heard, starts)) * Credit.ForShape(Shape(marked))
            : 1;
        double accuracy = MeanAccuracy(marked[..reached]) * resemblance;
        bool isSilent = !Array.Exists(take.Midi, float.IsFinite);
        return new ScoreAssessment(
            score, take.Track, marked, accuracy, own?.Semitones ?? timed!.Key, 1 / (own?.Stretch ?? 1),
            isSilent ? [Advice.NothingHeard] : ScoreCoach.Advise(score, marked, accuracy, options.IsFree));

        Expectation Expect(int index) => own?.Expect(index) ?? Expectation.Timed(notes[index], options.LatencySeconds, timed!.Key);
    }

    private static HeardNote?[] Hear(SungFrames take, ScoreNote[] notes, double[] starts, double stretch) =>
    [
        .. notes.Select((note, index) => index >= starts.Length ? null : HeardNote.Between(
            take, starts[index], index + 1 < starts.Length ? starts[index + 1] : double.MaxValue, stretch * note.Seconds,
            repeatsPitch: index > 0 && notes[index - 1].Pitch == note.Pitch)),
    ];

    private static double StretchOf(ScoreNote[] notes, double[] starts) =>
        Math.Min(starts.Length, notes.Length) is > 1 and int count
        ? Contour.Median(Enumerable.Range(1, count - 1).Select(index =>
            (starts[index] - starts[index - 1]) / (notes[index].StartSeconds - notes[index - 1].StartSeconds)))
        : 1;

    private static int ShortestOpening(ScoreNote[] notes) => 1 + Enumerable.Range(1, notes.Length - 1)
        .Where(index => notes[index].Pitch != notes[index - 1].Pitch).Skip(LeastPitchChanges - 1).FirstOrDefault(notes.Length - 1);

    private static SungNote Mark(ScoreNote written, Expectation expected, HeardNote? heard, bool isReached)
    {
        if (heard is null)
        {
            return new SungNote(written, expected.Due, isReached ? NoteVerdict.Missed : NoteVerdict.NotReached);
        }

        double cents = 100 * (heard.Note.Pitch.Midi - expected.Due.Pitch.Midi);
        double? late = heard.HasEntry ? heard.Note.StartSeconds - expected.Due.StartSeconds : null;
        NoteVerdict verdict = Math.Abs(cents) <= Credit.RightCents ? NoteVerdict.Right
            : Credit.IsOtherOctave(cents) ? NoteVerdict.OtherOctave
            : cents < 0 ? NoteVerdict.Flat : NoteVerdict.Sharp;
        return new SungNote(written, expected.Due, verdict)
        {
            Sung = heard.Note,
            Cents = cents,
            DriftCents = heard.DriftCents,
            LateSeconds = late,
            Timing = late is not { } seconds ? TimingVerdict.Unknown
                : Math.Abs(seconds) <= expected.ToleranceSeconds ? TimingVerdict.OnTime
                : seconds < 0 ? TimingVerdict.Early : TimingVerdict.Late,
            Accuracy = 100 * Credit.ForPitch(cents) * Credit.ForTiming(late ?? 0, expected.ToleranceSeconds)
                * Credit.ForHolding(heard.HeldShare)
                * Credit.ForLength(heard.SungSeconds / Math.Min(LongestWeightedSeconds, expected.Due.DurationSeconds)),
        };
    }

    /// <summary>Long notes count for more, but not in proportion, so that short ones still count.</summary>
    private static double MeanAccuracy(SungNote[] notes)
    {
        return notes.Sum(note => WeightOf(note) * note.Accuracy) / notes.Sum(WeightOf);

        static double WeightOf(SungNote note) => Math.Sqrt(Math.Min(LongestWeightedSeconds, note.Written.Seconds))
            * (note is { Verdict: NoteVerdict.Right, Timing: TimingVerdict.Unknown } ? WeightWithoutEntry : 1);
    }

    /// <summary>
    /// The correlation of the sung pitches with the written ones. It is high even when every interval is too narrow.
    /// </summary>
    private static double Shape(SungNote[] notes)
    {
        SungNote[] sung = Array.FindAll(notes, note => note.Cents is not null);
        double[] written = Array.ConvertAll(sung, note => note.Written.Pitch.Midi);
        double[] heard = Array.ConvertAll(sung, note => note.Written.Pitch.Midi + (Credit.WithinOctave(note.Cents!.Value) / 100));
        if (written.Distinct().Count() < 2)
        {
            return 1;
        }

        TensorPrimitives.Subtract(written, written.Average(), written);
        TensorPrimitives.Subtract(heard, heard.Average(), heard);
        return TensorPrimitives.CosineSimilarity<double>(written, heard) is > 0 and double correlation ? correlation : 0;
    }

    /// <summary>How much of the singing, up to the end of the tune, was taken for its notes.</summary>
    private static double ExplainedShare(SungFrames take, HeardNote?[] heard, double[] starts)
    {
        double endSeconds = starts.Length > heard.Length ? starts[^1] : double.MaxValue;
        return heard.Sum(note => note?.SungSeconds ?? 0) / (Math.Max(1, take.SungBetween(0, endSeconds).Length) * take.HopSeconds);
    }
}
