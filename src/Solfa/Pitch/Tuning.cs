namespace Solfa;

/// <summary>The pitch that a recording's instruments are tuned to.</summary>
public sealed record Tuning
{
    internal Tuning(double a4Hertz) => A4Hertz = a4Hertz;

    /// <summary>The frequency of A4, within a quarter tone or so of 440 Hz; 440 where nothing is pitched.</summary>
    public double A4Hertz { get; }

    /// <summary>How far that is above 440 Hz.</summary>
    public double Cents => 1200 * Math.Log2(A4Hertz / Pitch.StandardA4Hertz);

    /// <summary>Finds the tuning as the circular mean of the spectral peaks (Dressler and Streich, 2007).</summary>
    /// <param name="audio">The recording, which is read to its end.</param>
    /// <param name="progress">Takes the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the analysis.</param>
    /// <exception cref="SolfaException">The audio is damaged beyond use.</exception>
    public static Tuning Estimate(
        AudioSource audio, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Pipeline.Run(audio, CreateAnalyzer(), progress, cancellationToken);

    /// <summary>Makes the analyser behind <see cref="Estimate"/>, to share a decode with others.</summary>
    public static IAnalyzer<Tuning> CreateAnalyzer() => new TuningAnalyzer();
}
