namespace Solfa;

/// <summary>What does it sound like?</summary>
public static class Timbre
{
    /// <summary>Measures the spectrum of any recording and, of a single note, its envelope, overtones and vibrato too.</summary>
    /// <param name="audio">The recording, which is read to its end.</param>
    /// <param name="options">Settings, or null for the defaults.</param>
    /// <param name="progress">Receives the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="SolfaException">The audio is damaged beyond use.</exception>
    public static TimbreDescription Describe(
        AudioSource audio, TimbreOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        Pipeline.Run(audio, new TimbreAnalyzer(options ?? new TimbreOptions()), progress, cancellationToken);

    /// <summary>An analyser of the descriptors that any sound has, for a shared decode. It answers null on silence.</summary>
    public static IAnalyzer<SpectralSummary?> CreateSpectralAnalyzer() => new SpectralAnalyzer();
}
