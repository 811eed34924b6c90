namespace Solfa;

/// <summary>Marks a take against a score: aligns it, measures each note, and adds up the marks.</summary>
internal static class ScoreJudge
{
    // A take that fits the score's clock worse than this may have started elsewhere, if it fits much better there.
    private const double LostAccuracy = 60;
    private const double LeastGain = 25;

    public static ScoreAssessment Judge(
        SungFrames take, Score score, SingingOptions options, CancellationToken cancellationToken)
    {
        var line = new SingingLine(score);
        if (line.Notes.Length == 0)
        {
            return new ScoreAssessment(score, take.Track, []) { Advice = [new Advice(AdviceKind.NothingToSing)] };
        }

        var free = new FreeJudge(take, line, cancellationToken);
        Marking marking = options.IsFree ? free.Mark() : MarkTimed(take, line, options.LatencySeconds, cancellationToken);
        if (options is { IsFree: false, LatencySeconds: 0 } && marking.Accuracy < LostAccuracy
            && StartAfterPreamble(take, line, free.Mark()) is { } start
            && MarkTimed(take, line, start, cancellationToken) is var later && later.Accuracy >= marking.Accuracy + LeastGain)
        {
            marking = later with { Detours = [new Advice(AdviceKind.StartsLater, start)] };
        }

        var coverage = new Coverage(line, marking.IsReached);
        return new ScoreAssessment(score, take.Track, marking.Notes)
        {
            Accuracy = marking.Accuracy,
            Covered = coverage.Share,
            CoveredBars = coverage.Bars,
            TranspositionSemitones = marking.Semitones,
            TempoRatio = marking.TempoRatio,
            Advice = take.IsSilent ? [Advice.NothingHeard] : ScoreCoach.Advise(line, marking, coverage, options.IsFree),
        };
    }

    private static Marking MarkTimed(
        SungFrames take, SingingLine line, double latencySeconds, CancellationToken cancellationToken)
    {
        var singer = new TimedSinger(line, take, latencySeconds);
        var judge = new NoteJudge(take, line);
        HeardNote?[] heard = judge.Hear(Aligner.Align(take, line.Notes, singer, cancellationToken)[0], stretch: 1);
        SungNote[] marked = [.. line.Notes.Select((note, index) =>
            judge.Mark(index, Expectation.Timed(note, latencySeconds, singer.Key), heard[index], isReached: true))];
        int last = Array.FindLastIndex(heard, note => note is not null);
        return new Marking(marked, [.. heard.Select((_, index) => index <= last)], NoteJudge.MeanAccuracy(marked), singer.Key);
    }

    /// <summary>When the score starts in a take that opens with other sounds, such as talk; null if it does not.</summary>
    private static double? StartAfterPreamble(SungFrames take, SingingLine line, Marking free)
    {
        double start = Contour.Median(free.Notes.Zip(line.Notes).Where(pair => pair.First.Sung is not null)
            .Select(pair => pair.First.Sung!.Value.StartSeconds - pair.Second.StartSeconds));
        bool hasPreamble = take.SungBetween(0, start - Credit.OnTimeSeconds).Length > 0;
        return hasPreamble && start > TimedSinger.ReachSeconds / 2 ? start : null;
    }
}
