namespace Solfa;

/// <summary>Finds the tuning alone. Its frames are those of the chord features, so that both give one answer.</summary>
internal sealed class TuningAnalyzer : IAnalyzer<Tuning>
{
    private const int Rate = 16_000;
    private const int Window = 8000;
    private const int FftSize = 8192;
    private const int Hop = 1280;
    private const int Center = 6400;

    private readonly Spectrum _spectrum = new(Windows.Hann(Window), FftSize);
    private readonly TuningEstimator _estimator = new((double)Rate / FftSize, (double)Hop / Rate);
    private readonly Framer _framer;

    public TuningAnalyzer() => _framer = new Framer(Window, Hop, frame => _estimator.Add(_spectrum.Of(frame)), Center);

    public int SampleRate => Rate;

    public void Write(ReadOnlySpan<float> samples) => _framer.Write(samples);

    public Tuning Finish()
    {
        _framer.Flush();
        return new Tuning(_estimator.OverallHertz);
    }
}
