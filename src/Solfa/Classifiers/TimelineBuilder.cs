namespace Solfa;

/// <summary>How the excerpts of one kind of sound join into a timeline.</summary>
/// <param name="SwitchCost">The evidence, as a natural log, that a change of class needs.</param>
/// <param name="MaxGapSeconds">The longest pause inside a segment.</param>
/// <param name="Context">How many excerpts on either side are heard with each.</param>
internal sealed record TimelineStyle(float SwitchCost, double MaxGapSeconds, int Context = 0);

/// <summary>Joins excerpts into segments of one class each, smoothing over brief doubts.</summary>
internal sealed class TimelineBuilder
{
    private const int LagExcerpts = 64;

    // One excerpt is never taken as certain proof against a class.
    private const float MinProbability = 0.02f;

    private readonly Classifier _classifier;
    private readonly TimelineStyle _style;
    private readonly Viterbi _viterbi;
    private readonly Queue<Excerpt> _undecided = [];
    private readonly List<Excerpt> _segments = [];
    private readonly List<Excerpt> _context = [];
    private int _unscored;
    private (Excerpt Joined, int State)? _run;

    public TimelineBuilder(Classifier classifier, TimelineStyle style)
    {
        int classes = classifier.Labels.Count;
        float[] moves =
            [.. Enumerable.Range(0, classes * classes).Select(move => move / classes == move % classes ? 0 : -style.SwitchCost)];
        (_classifier, _style, _viterbi) =
            (classifier, style, new Viterbi(new TransitionMatrix(classes, moves), LagExcerpts, OnDecided));
    }

    /// <summary>Takes the next excerpt's features.</summary>
    public void Add(Excerpt excerpt)
    {
        _context.Add(excerpt);
        if (++_unscored > _style.Context)
        {
            ScoreNext();
        }
    }

    public IReadOnlyList<ClassifiedSegment> Finish()
    {
        while (_unscored > 0)
        {
            ScoreNext();
        }

        _viterbi.Flush();
        EndRun();
        return [.. _segments.Select(segment => new ClassifiedSegment(segment.StartSeconds, segment.EndSeconds, Classify(segment)))];
    }

    private static Excerpt Join(Excerpt first, Excerpt second)
    {
        float weight = first.Weight + second.Weight;
        float[] features = Series.Combine([first.Values, second.Values], [first.Weight / weight, second.Weight / weight]);
        return new Excerpt(first.StartSeconds, second.EndSeconds, weight, features);
    }

    private Classification Classify(Excerpt excerpt) => _classifier.FromFeatures(excerpt.Values);

    private bool Adjoin(Excerpt first, Excerpt second) => second.StartSeconds - first.EndSeconds <= _style.MaxGapSeconds;

    private void ScoreNext()
    {
        Excerpt excerpt = _context[^_unscored--];
        _undecided.Enqueue(excerpt);
        _viterbi.Write(Series.Log(_classifier.Probabilities(_context.Aggregate(Join).Values), MinProbability));
        _context.RemoveRange(0, Math.Max(0, _context.Count - _unscored - _style.Context));
    }

    private void OnDecided(int state)
    {
        Excerpt excerpt = _undecided.Dequeue();
        if (_run is { } run && run.State == state && Adjoin(run.Joined, excerpt))
        {
            _run = (Join(run.Joined, excerpt), state);
            return;
        }

        EndRun();
        _run = (excerpt, state);
    }

    /// <summary>A run is named by its mean features, which now and then agree with the run before after all.</summary>
    private void EndRun()
    {
        if (_run?.Joined is not { } run)
        {
            return;
        }

        if (_segments is [.., var last] && Adjoin(last, run) && Classify(last).Label == Classify(run).Label)
        {
            _segments[^1] = Join(last, run);
            return;
        }

        if (_segments is [.., var overlapped] && overlapped.EndSeconds > run.StartSeconds)
        {
            double border = (overlapped.EndSeconds + run.StartSeconds) / 2;
            (_segments[^1], run) = (overlapped with { EndSeconds = border }, run with { StartSeconds = border });
        }

        _segments.Add(run);
    }
}
