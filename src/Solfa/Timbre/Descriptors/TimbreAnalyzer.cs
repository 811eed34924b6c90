namespace Solfa;

/// <summary>Describes a stream: its spectrum always, and its note if it is one.</summary>
internal sealed class TimbreAnalyzer : IAnalyzer<TimbreDescription>
{
    private readonly BlockList<SpectralFrame> _frames = [];
    private readonly Opening _opening = new(SpectralMeter.SampleRate);
    private readonly WaveformOutline _waveform = new(SpectralMeter.SampleRate);
    private readonly SpectralAnalyzer _spectrum;

    public TimbreAnalyzer(TimbreOptions options) => _spectrum = new SpectralAnalyzer(options.KeepFrames ? _frames.Add : null);

    public int SampleRate => SpectralMeter.SampleRate;

    public void Write(ReadOnlySpan<float> samples)
    {
        _spectrum.Write(samples);
        _opening.Write(samples);
        _waveform.Write(samples);
    }

    public TimbreDescription Finish()
    {
        SpectralSummary? spectrum = _spectrum.Finish();
        bool mayBeNote = spectrum is not null && _opening.IsWholeStream;
        NoteTimbre? note = mayBeNote ? NoteMeter.Measure(_opening.ToClip(), SampleRate) : null;
        return new TimbreDescription((double)_opening.TotalSamples / SampleRate, note, spectrum, _frames, _waveform);
    }
}
