namespace Solfa;

/// <summary>Describes a note as the published timbre program does, so that users can fit references of their own.</summary>
internal sealed class CueFeatures() : FeatureSet("cues", version: 1)
{
    public static CueFeatures Instance { get; } = new();

    /// <summary>The attack, and the overtone ratios.</summary>
    public override IReadOnlyList<int> GroupSizes { get; } = [1, PublishedCues.Overtones];

    public override double TopHertz => PublishedCues.SampleRate / 2.0;

    public override bool CalibratesBias => false;

    public override IAnalyzer<float[]?> CreateAnalyzer(Action<Excerpt>? onExcerpt = null) => new Analyzer();

    public override IScorer Fit(IReadOnlyList<Example> examples, int classes) => CueModel.Fit(
    [
        .. examples.GroupBy(example => example.Class, example => PublishedCues.FromVector(example.Features.Whole))
            .OrderBy(notes => notes.Key).Select(notes => notes.ToArray()),
    ]);

    public override IScorer ReadScorer(ModelFile file, int classes) => CueModel.Read(file, classes);

    private sealed class Analyzer : IAnalyzer<float[]?>
    {
        private readonly Opening _opening = new(PublishedCues.SampleRate);

        public int SampleRate => PublishedCues.SampleRate;

        public void Write(ReadOnlySpan<float> samples) => _opening.Write(samples);

        public float[]? Finish() => PublishedCues.Measure(_opening.ToClip())?.ToVector();
    }
}
