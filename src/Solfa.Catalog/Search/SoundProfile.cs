namespace Solfa.Catalog;

/// <summary>How a recording sounds, as far as <see cref="MusicLibrary.FindNearest"/> needs to know.</summary>
public sealed class SoundProfile
{
    internal SoundProfile(float[] vector) => Vector = vector;

    internal float[] Vector { get; }

    /// <summary>Listens to a recording.</summary>
    /// <exception cref="SolfaException">The audio cannot be read, or there is nothing to hear.</exception>
    public static SoundProfile Of(
        AudioSource audio, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        new(Pipeline.Run(audio, new GenreAnalyzer(), progress, cancellationToken).Vector
            ?? throw new SolfaException(FailureCause.NothingHeard, "The recording is silent or too short to compare."));
}
