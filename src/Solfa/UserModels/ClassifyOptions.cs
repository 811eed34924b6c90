namespace Solfa;

/// <summary>Settings for <see cref="Classifier.Analyze"/>.</summary>
public sealed record ClassifyOptions
{
    /// <summary>Whether to answer for each part of the recording too.</summary>
    public bool IncludeTimeline { get; init; }

    /// <summary>Whether to keep the spectrograms behind <see cref="FeatureKind.Modulation"/>, for a figure to show.</summary>
    public bool IncludeSpectrograms { get; init; }
}
