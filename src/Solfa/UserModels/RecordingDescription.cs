namespace Solfa;

/// <summary>What training needs to know of a recording. Making it is the slow part, and may be done on many threads.</summary>
public sealed class RecordingDescription
{
    internal RecordingDescription(FeatureKind kind, RecordingFeatures features) => (Kind, Features) = (kind, features);

    /// <summary>What was listened for.</summary>
    public FeatureKind Kind { get; }

    internal RecordingFeatures Features { get; }

    /// <summary>Describes a recording, or gives null when there is nothing to hear.</summary>
    /// <exception cref="SolfaException">The audio cannot be read.</exception>
    public static RecordingDescription? Of(
        AudioSource audio, FeatureKind kind, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        RecordingFeatures.Extract(kind.ToFeatureSet(), audio, progress, cancellationToken) is { } features
            ? new RecordingDescription(kind, features)
            : null;

    /// <summary>
    /// The same in a twentieth of the memory. Excerpts only show what varies within a recording, which a thousand show well.
    /// </summary>
    public RecordingDescription WithoutExcerpts() => new(Kind, Features with { Excerpts = [] });
}
