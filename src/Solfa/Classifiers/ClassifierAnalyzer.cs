namespace Solfa;

/// <summary>All that a classifier makes of a recording.</summary>
/// <param name="Classification">The answer for the whole of it.</param>
/// <param name="Timeline">The answer by time, if that was asked for.</param>
/// <param name="Features">What the answer was drawn from; null when there was nothing to hear.</param>
internal sealed record ClassifiedRecording(
    Classification Classification, IReadOnlyList<ClassifiedSegment>? Timeline, float[]? Features);

/// <summary>Runs a classifier over a stream.</summary>
internal sealed class ClassifierAnalyzer : IAnalyzer<ClassifiedRecording>
{
    private readonly Classifier _classifier;
    private readonly TimelineBuilder? _timeline;
    private readonly IAnalyzer<float[]?> _features;

    /// <exception cref="SolfaException">A timeline is asked of a model that has none.</exception>
    public ClassifierAnalyzer(Classifier classifier, bool withTimeline = false)
    {
        _classifier = classifier;
        _timeline = withTimeline ? new TimelineBuilder(classifier) : null;
        _features = classifier.Features.CreateAnalyzer(_timeline is null ? null : _timeline.Add);
    }

    public int SampleRate => _features.SampleRate;

    public void Write(ReadOnlySpan<float> samples) => _features.Write(samples);

    public ClassifiedRecording Finish()
    {
        float[]? features = _features.Finish();
        return new ClassifiedRecording(_classifier.FromFeatures(features), _timeline?.Finish(), features);
    }
}
