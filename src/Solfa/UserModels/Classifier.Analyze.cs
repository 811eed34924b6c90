namespace Solfa;

// What a classifier does with the published genre method, which lies above it.
public sealed partial class Classifier
{
    private ModulationStreams Streams { get; init; } = ModulationStreams.All;

    /// <summary>Gives the answer for the whole recording, and whatever else is asked for, from one pass.</summary>
    /// <exception cref="SolfaException">The audio cannot be read, or a timeline is asked of a model that has none.</exception>
    public ClassifierAnalysis Analyze(
        AudioSource audio,
        ClassifyOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        var analyzer = new ClassifierAnalyzer(this, options?.IncludeTimeline == true);
        SpectrogramAnalyzer? pictures =
            options?.IncludeSpectrograms == true && Features is ModulationFeatures ? new(Streams) : null;
        double seconds = Pipeline.Feed(audio, pictures is null ? [analyzer] : [analyzer, pictures], progress, cancellationToken);
        return new ClassifierAnalysis(analyzer.Finish(), pictures?.Finish() ?? [], seconds);
    }

    /// <summary>The same classifier of the published method, adding the distances of only some of its vectors.</summary>
    /// <exception cref="InvalidOperationException">Its features are not <see cref="FeatureKind.Modulation"/>.</exception>
    public Classifier WithStreams(ModulationStreams streams)
    {
        ArgumentOutOfRangeException.ThrowIfZero((int)(streams & ModulationStreams.All), nameof(streams));
        return Scorer is FusedDistance fused
            ? new Classifier(Features, Labels, fused.Only(streams), Calibration) { Streams = streams }
            : throw new InvalidOperationException("Only a classifier with modulation features has streams.");
    }
}
