namespace Solfa;

/// <summary>Names the instrument in a stream by the default method. Past 40 seconds, length costs next to nothing.</summary>
internal sealed class InstrumentAnalyzer : IAnalyzer<InstrumentGuess>
{
    private readonly ExcerptKeeper _excerpts = new(HarmonicMeter.SampleRate);

    public int SampleRate => HarmonicMeter.SampleRate;

    public void Write(ReadOnlySpan<float> samples) => _excerpts.Write(samples);

    public InstrumentGuess Finish() => InstrumentModel.Bundled.Guess(new HarmonicMeter().Measure(_excerpts.ToClip()));
}
