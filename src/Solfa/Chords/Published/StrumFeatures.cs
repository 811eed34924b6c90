namespace Solfa;

/// <summary>
/// Describes a strum by its pitch class profiles. They refit the chord classifiers, and make no <see cref="Classifier"/>.
/// </summary>
internal sealed class StrumFeatures() : FeatureSet("chords", version: 1)
{
    public const int ProfileLength = 12;

    public static StrumFeatures Instance { get; } = new();

    public override IReadOnlyList<int> GroupSizes { get; } = [StrumProfiler.Frames * ProfileLength];

    /// <summary>Two octaves above F6, where the harmonic product reads last.</summary>
    public override double TopHertz => 5800;

    public override IAnalyzer<float[]?> CreateAnalyzer(Action<Excerpt>? onExcerpt = null) => new StrumProfiler();
}
