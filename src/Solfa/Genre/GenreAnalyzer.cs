namespace Solfa;

/// <summary>A track's genre, and its place among other tracks.</summary>
/// <param name="Classification">The genre.</param>
/// <param name="Vector">As <see cref="GenreModel.VectorOf(float[])"/> gives it; null when there was nothing to hear.</param>
internal sealed record TrackGenre(Classification Classification, float[]? Vector);

/// <summary>Runs the default genre model over a stream.</summary>
internal sealed class GenreAnalyzer : IAnalyzer<TrackGenre>
{
    private readonly ClassifierAnalyzer _analyzer = new(GenreModel.Default.Classifier);

    public int SampleRate => _analyzer.SampleRate;

    public void Write(ReadOnlySpan<float> samples) => _analyzer.Write(samples);

    public TrackGenre Finish()
    {
        (Classification genre, _, float[]? features) = _analyzer.Finish();
        return new TrackGenre(genre, features is null ? null : GenreModel.Default.VectorOf(features));
    }
}
