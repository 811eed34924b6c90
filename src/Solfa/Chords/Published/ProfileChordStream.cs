namespace Solfa;

/// <summary>The published recogniser: a profile and a classifier's answer every half second, with no smoothing.</summary>
internal sealed class ProfileChordStream : ILiveChordStream
{
    public const double HopSeconds = (double)PitchClassProfiler.FrameSize / PitchClassProfiler.SampleRate;

    private readonly PitchClassProfiler _profiler;
    private readonly IProfileClassifier _classifier;
    private readonly ChordVocabulary _vocabulary;
    private readonly Action<ChordReading> _onReading;
    private long _frames;

    public ProfileChordStream(ChordOptions options, Action<ChordReading> onReading)
    {
        (_vocabulary, _onReading) = (options.Vocabulary, onReading);

        // A user's model is only right for the profiles that it was fitted to.
        if (options.Model is { } own)
        {
            options = options with { UseHarmonicProduct = own.UsesHarmonicProduct, Weighting = own.Weighting };
        }

        _classifier = (options.Model ?? ProfileModel.Bundled(options.UseHarmonicProduct)).Classifier(options.Method);
        _profiler = new PitchClassProfiler(options, PitchClassProfiler.FrameSize, Answer);
    }

    public TuningEstimator Tuning => _profiler.Tuning;

    public ReadOnlySpan<float> Profile => _profiler.Profile;

    public void Write(ReadOnlySpan<float> samples) => _profiler.Write(samples);

    public void Flush() => _profiler.Flush();

    private void Answer()
    {
        (Chord? chord, float confidence) = _profiler.IsPlaying ? _classifier.Classify(Profile) : (null, 1);
        if (chord is { } found && _vocabulary == ChordVocabulary.Majmin)
        {
            chord = new Chord(found.Root, _vocabulary.Nearest(found.Quality));
        }

        _onReading(new ChordReading((_frames++ + 0.5) * HopSeconds, chord, _profiler.IsPlaying, confidence));
    }
}
