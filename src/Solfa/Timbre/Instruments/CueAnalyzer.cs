namespace Solfa;

/// <summary>Names the instrument in the first minute of a stream by a published method.</summary>
internal sealed class CueAnalyzer(CueModel model, IReadOnlyList<string> labels, InstrumentMethod method)
    : IAnalyzer<InstrumentGuess>
{
    private readonly IAnalyzer<float[]?> _cues = CueFeatures.Instance.CreateAnalyzer();

    public int SampleRate => _cues.SampleRate;

    public void Write(ReadOnlySpan<float> samples) => _cues.Write(samples);

    public InstrumentGuess Finish() => _cues.Finish() is { } cues
        ? new InstrumentGuess(
            new Classification(labels, model.Probabilities(PublishedCues.FromVector(cues), method)), isSolo: true)
        : InstrumentGuess.Nothing;
}
