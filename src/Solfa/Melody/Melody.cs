namespace Solfa;

/// <summary>Hears the tune of a full mix: the singer or the lead instrument, from C2 to C7.</summary>
public static class Melody
{
    /// <summary>Finds the melody's pitch throughout a recording.</summary>
    /// <param name="audio">The recording, which is read to its end.</param>
    /// <param name="options">The method and threads to use.</param>
    /// <param name="progress">Takes the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the analysis.</param>
    /// <exception cref="SolfaException">The audio is damaged beyond use.</exception>
    public static PitchTrack Extract(
        AudioSource audio,
        MelodyOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        Pipeline.Run(audio, CreateAnalyzer(options ?? new MelodyOptions()), progress, cancellationToken);

    internal static IAnalyzer<PitchTrack> CreateAnalyzer(MelodyOptions options) => options.Method switch
    {
        MelodyMethod.Default => MelodyModel.CreateAnalyzer(lead => lead.Tune(), options.MaxThreads, options.UseViterbi),
        MelodyMethod.Duplex => new DuplexAnalyzer(DuplexNetwork.Bundled(DuplexBranches.Both), options.UseViterbi),
        MelodyMethod.Spectral => new DuplexAnalyzer(DuplexNetwork.Bundled(DuplexBranches.Spectral), options.UseViterbi),
        MelodyMethod.Temporal => new DuplexAnalyzer(DuplexNetwork.Bundled(DuplexBranches.Temporal), options.UseViterbi),
        MelodyMethod.TemporalFull =>
            new DuplexAnalyzer(DuplexNetwork.Bundled(DuplexBranches.TemporalFullBand), options.UseViterbi),
        _ => throw new ArgumentOutOfRangeException(nameof(options), options.Method, "There is no such melody method."),
    };
}
