namespace Solfa;

/// <summary>A way to describe a recording by a fixed number of values, with the kind of scorer that suits them.</summary>
/// <param name="name">Its name on the command line and in model files.</param>
/// <param name="version">Raised whenever the values change their meaning, when the old set stays for users' models.</param>
internal abstract class FeatureSet(string name, int version)
{
    public string Name => name;

    public FeatureKind Kind => Enum.Parse<FeatureKind>(name, ignoreCase: true);

    public int Version => version;

    /// <summary>The lengths of the runs of related values that make up a description.</summary>
    public abstract IReadOnlyList<int> GroupSizes { get; }

    public int Length => GroupSizes.Sum();

    /// <summary>What lies above this is not heard.</summary>
    public abstract double TopHertz { get; }

    /// <summary>How excerpts join into a timeline; null where a recording is only described whole.</summary>
    public virtual TimelineStyle? TimelineStyle => null;

    /// <summary>Whether calibration may favour some classes, which can change the scorer's own answer.</summary>
    public virtual bool CalibratesBias => true;

    /// <summary>Makes an analyser that describes a whole recording, or gives null when there is nothing to hear.</summary>
    /// <param name="onExcerpt">Receives the description of each excerpt along the way.</param>
    public abstract IAnalyzer<float[]?> CreateAnalyzer(Action<Excerpt>? onExcerpt = null);

    /// <summary>Learns to score the classes, each of which has at least one example.</summary>
    public virtual IScorer Fit(IReadOnlyList<Example> examples, int classes) =>
        RidgeRegression.Fit(examples, classes, GroupSizes);

    /// <exception cref="SolfaException">The model is damaged.</exception>
    public virtual IScorer ReadScorer(ModelFile file, int classes) => LinearScorer.Read(file, "scorer", Length, classes);
}
