namespace Solfa;

/// <summary>Runs the melody network over a recording, and makes an answer from the <see cref="Lead"/> that it hears.</summary>
internal sealed class LeadAnalyzer<TResult> : IAnalyzer<TResult>
{
    private readonly BlockList<PitchTraits> _traits = [];
    private readonly PitchTrackAnalyzer _tracker;
    private readonly Func<Lead, TResult> _answer;

    public LeadAnalyzer(SalienceModel model, Smoothing smoothing, int maxThreads, Func<Lead, TResult> answer)
    {
        _tracker = new PitchTrackAnalyzer(onFrame => new SalienceTracker(model, smoothing, maxThreads, onFrame, _traits.Add));
        _answer = answer;
    }

    public int SampleRate => _tracker.SampleRate;

    public void Write(ReadOnlySpan<float> samples) => _tracker.Write(samples);

    public TResult Finish() => _answer(new Lead(_tracker.Finish(), _traits));
}
