namespace Solfa;

/// <summary>Gathers the frames of a pitch method into a track.</summary>
internal sealed class PitchTrackAnalyzer : IAnalyzer<PitchTrack>
{
    private readonly BlockList<PitchFrame> _frames = [];
    private readonly IPitchStream _stream;
    private long _samples;

    /// <param name="createStream">Makes the method, given the callback for its frames.</param>
    public PitchTrackAnalyzer(Func<Action<PitchFrame>, IPitchStream> createStream) => _stream = createStream(_frames.Add);

    public int SampleRate => _stream.SampleRate;

    /// <summary>The frames so far, for an analyser that follows this one.</summary>
    public IReadOnlyList<PitchFrame> Frames => _frames;

    public void Write(ReadOnlySpan<float> samples)
    {
        _samples += samples.Length;
        _stream.Write(samples);
    }

    public PitchTrack Finish()
    {
        _stream.Flush();
        return new PitchTrack(_frames, _stream.HopSeconds, (double)_samples / SampleRate);
    }
}
