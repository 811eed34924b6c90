namespace Solfa;

/// <summary>Names the instrument in the first minute of a stream by a published method.</summary>
internal sealed class CueAnalyzer(InstrumentMethod method) : IAnalyzer<InstrumentGuess>
{
    private readonly Opening _opening = new(PublishedCues.SampleRate);

    public int SampleRate => PublishedCues.SampleRate;

    public void Write(ReadOnlySpan<float> samples) => _opening.Write(samples);

    public InstrumentGuess Finish() => PublishedCues.Measure(_opening.ToClip()) is { } cues
        ? new InstrumentGuess(CueModel.Bundled.Classify(cues, method), isSolo: true)
        : InstrumentGuess.Nothing;
}
