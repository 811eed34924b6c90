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

    public static ScoreAssessment Judge(
        SungFrames take, Score score, SingingOptions options, CancellationToken cancellationToken)
    {
        if (score.Part.Line.Count == 0)
        {
            return new ScoreAssessment(score, take.Track, []) { Advice = [new Advice(AdviceKind.NothingToSing)] };
        }

        return options.IsFree
            ? JudgeFree(take, score, cancellationToken)
            : JudgeTimed(take, score, options.LatencySeconds, cancellationToken);
    }

    private static ScoreAssessment JudgeTimed(
        SungFrames take, Score score, double latencySeconds, CancellationToken cancellationToken)
    {
        ScoreNote[] notes = [.. score.Part.Line];
        var singer = new TimedSinger(notes, take, latencySeconds);
        HeardNote?[] heard = Hear(take, notes, Aligner.Align(take, notes, singer, cancellationToken), stretch: 1);
        SungNote[] marked = [.. notes.Select((note, index) =>
            Mark(note, Expectation.Timed(note, latencySeconds, singer.Key), heard[index], isReached: true))];
        double accuracy = MeanAccuracy(marked);
        return new ScoreAssessment(score, take.Track, marked)
        {
            Accuracy = accuracy,
            TranspositionSemitones = singer.Key,
            Advice = take.IsSilent ? [Advice.NothingHeard] : [.. ScoreCoach.Advise(score, marked, accuracy, isFree: false)],
        };
    }

    private static ScoreAssessment JudgeFree(SungFrames take, Score score, CancellationToken cancellationToken)
    {
        ScoreNote[] notes = [.. score.Part.Line];
        double[] starts = Aligner.Align(take, notes, new FreeSinger(notes, take), cancellationToken);
        HeardNote?[] heard = Hear(take, notes, starts, StretchOf(notes, starts));
        var own = new OwnKeyAndTempo(notes, heard);
        int reached = Math.Max(Array.FindLastIndex(heard, note => note is not null) + 1, ShortestOpening(notes));
        SungNote[] marked = [.. notes.Select((note, index) => Mark(note, own.Expect(index), heard[index], index < reached))];
        double resemblance = Credit.ForExplaining(ExplainedShare(take, heard, starts)) * Credit.ForShape(Shape(marked));
        double accuracy = MeanAccuracy(marked[..reached]) * resemblance;
        return new ScoreAssessment(score, take.Track, marked)
        {
            Accuracy = accuracy,
            TranspositionSemitones = own.Semitones,
            TempoRatio = 1 / own.Stretch,
            Advice = take.IsSilent ? [Advice.NothingHeard] : [.. ScoreCoach.Advise(score, marked, accuracy, isFree: true)],
        };
    }

    /// <summary>What the take holds for each note that the aligner found a start for.</summary>
    private static HeardNote?[] Hear(SungFrames take, ScoreNote[] notes, double[] starts, double stretch)
    {
        var heard = new HeardNote?[notes.Length];
        for (int index = 0; index < Math.Min(notes.Length, starts.Length); index++)
        {
            double end = index + 1 < starts.Length ? starts[index + 1] : double.MaxValue;
            bool repeatsPitch = index > 0 && notes[index - 1].Pitch == notes[index].Pitch;
            heard[index] = HeardNote.Between(take, starts[index], end, stretch * notes[index].Seconds, repeatsPitch);
        }

        return heard;
    }

    private static double StretchOf(ScoreNote[] notes, double[] starts)
    {
        int steps = Math.Min(starts.Length, notes.Length) - 1;
        return steps > 0 ? Contour.Median(Enumerable.Range(1, steps).Select(StretchUpTo)) : 1;

        double StretchUpTo(int index) =>
            (starts[index] - starts[index - 1]) / (notes[index].StartSeconds - notes[index - 1].StartSeconds);
    }

    private static int ShortestOpening(ScoreNote[] notes)
    {
        IEnumerable<int> changes = Enumerable.Range(1, notes.Length - 1)
            .Where(index => notes[index].Pitch != notes[index - 1].Pitch);
        return 1 + changes.Skip(LeastPitchChanges - 1).FirstOrDefault(notes.Length - 1);
    }

    private static SungNote Mark(ScoreNote written, Expectation expected, HeardNote? heard, bool isReached)
    {
        if (heard is null)
        {
            return new SungNote(written, expected.Due, isReached ? NoteVerdict.Missed : NoteVerdict.NotReached);
        }

        double cents = 100 * (heard.Note.Pitch.Midi - expected.Due.Pitch.Midi);
        double? late = heard.HasEntry ? heard.Note.StartSeconds - expected.Due.StartSeconds : null;
        double sungShare = heard.SungSeconds / Math.Min(LongestWeightedSeconds, expected.Due.DurationSeconds);
        return new SungNote(written, expected.Due, PitchVerdictOn(cents))
        {
            Sung = heard.Note,
            DeviationCents = cents,
            DriftCents = heard.DriftCents,
            LateSeconds = late,
            Timing = TimingVerdictOn(late, expected.ToleranceSeconds),
            Accuracy = 100 * Credit.ForPitch(cents) * Credit.ForTiming(late ?? 0, expected.ToleranceSeconds)
                * Credit.ForHolding(heard.HeldShare) * Credit.ForLength(sungShare),
        };
    }

    private static NoteVerdict PitchVerdictOn(double cents) => cents switch
    {
        >= -Credit.RightCents and <= Credit.RightCents => NoteVerdict.Right,
        _ when Credit.IsOtherOctave(cents) => NoteVerdict.OtherOctave,
        < 0 => NoteVerdict.Flat,
        _ => NoteVerdict.Sharp,
    };

    private static TimingVerdict TimingVerdictOn(double? lateSeconds, double toleranceSeconds) => lateSeconds switch
    {
        null => TimingVerdict.Unknown,
        { } seconds when Math.Abs(seconds) <= toleranceSeconds => TimingVerdict.OnTime,
        < 0 => TimingVerdict.Early,
        _ => TimingVerdict.Late,
    };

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
        SungNote[] sung = Array.FindAll(notes, note => note.DeviationCents is not null);
        double[] written = Array.ConvertAll(sung, note => note.Written.Pitch.Midi);
        double[] heard = Array.ConvertAll(
            sung, note => note.Written.Pitch.Midi + (Credit.WithinOctave(note.DeviationCents!.Value) / 100));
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
        double sungSeconds = Math.Max(1, take.SungBetween(0, endSeconds).Length) * take.HopSeconds;
        return heard.Sum(note => note?.SungSeconds ?? 0) / sungSeconds;
    }
}
