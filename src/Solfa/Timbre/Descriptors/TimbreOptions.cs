namespace Solfa;

/// <summary>Settings for <see cref="Timbre.Describe"/>.</summary>
public sealed record TimbreOptions : AnalysisOptions
{
    /// <summary>Whether to fill <see cref="TimbreDescription.Frames"/>, which takes about 20 MB an hour.</summary>
    public bool KeepFrames { get; init; }
}
