namespace Solfa;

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

    /// <exception cref="SolfaException">The classifier's features have no timeline.</exception>
    public TimelineBuilder(Classifier classifier)
    {
        FeatureSet features = classifier.Features;
        _classifier = classifier;
        _style = features.TimelineStyle
            ?? throw new SolfaException($"A model with {features.Name} features hears a recording whole, so it has no timeline.");
        _viterbi = new Viterbi(new StickyTransitions(classifier.Labels.Count, _style.SwitchCost), LagExcerpts, OnDecided);
    }

    /// <summary>Takes the next excerpt's features.</summary>
    public void Add(Excerpt excerpt)
    {
        if (!_classifier.Admits(excerpt.Values))
        {
            return;
        }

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
        return [.. _segments.Select(run => new ClassifiedSegment(run.StartSeconds, run.EndSeconds, Classify(run)))];
    }

    private static Excerpt Join(Excerpt first, Excerpt second)
    {
        float weight = first.Weight + second.Weight;
        float[] features = Series.Combine([first.Values, second.Values], [first.Weight / weight, second.Weight / weight]);
        return new Excerpt(first.StartSeconds, second.EndSeconds, weight, features);
    }

    private Classification Classify(Excerpt excerpt) => new(_classifier.Labels, _classifier.Probabilities(excerpt.Values));

    private bool Adjoin(Excerpt first, Excerpt second) => second.StartSeconds - first.EndSeconds <= _style.MaxGapSeconds;

    private void ScoreNext()
    {
        _undecided.Enqueue(_context[^_unscored]);
        _unscored--;
        Excerpt withContext = _context.Aggregate(Join);
        _viterbi.Write(Series.Log(_classifier.Probabilities(withContext.Values), MinProbability));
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
            _segments[^1] = overlapped with { EndSeconds = border };
            run = run with { StartSeconds = border };
        }

        _segments.Add(run);
    }
}
