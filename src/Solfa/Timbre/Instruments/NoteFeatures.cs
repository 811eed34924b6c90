namespace Solfa;

/// <summary>Describes a note or a solo phrase by its partials, as the instrument recogniser hears them.</summary>
internal sealed class NoteFeatures() : FeatureSet("notes", version: 1)
{
    public static NoteFeatures Instance { get; } = new();

    /// <summary>The means, and the deviations.</summary>
    public override IReadOnlyList<int> GroupSizes { get; } = [NoteVectorAnalyzer.Size / 2, NoteVectorAnalyzer.Size / 2];

    public override double TopHertz => HarmonicMeter.TopHertz;

    public override IAnalyzer<float[]?> CreateAnalyzer(Action<Excerpt>? onExcerpt = null) => new NoteVectorAnalyzer();
}
