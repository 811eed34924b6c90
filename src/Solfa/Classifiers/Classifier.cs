using System.Globalization;

namespace Solfa;

/// <summary>A model that <c>solfa train</c> made from labelled recordings. Threads may share it.</summary>
public sealed partial class Classifier
{
    internal const string ModelKind = "classifier";
    internal const int MaxClasses = 1000;

    internal Classifier(FeatureSet features, IReadOnlyList<string> labels, IScorer scorer, Calibration calibration) =>
        (Features, Labels, Scorer, Calibration) = (features, labels.ToList().AsReadOnly(), scorer, calibration);

    /// <summary>The classes that it tells apart.</summary>
    public IReadOnlyList<string> Labels { get; }

    /// <summary>What it listens for.</summary>
    public FeatureKind FeatureKind => Features.Kind;

    /// <summary>Whether it can answer for each part of a recording. One that hears single notes cannot.</summary>
    public bool HasTimeline => Features.TimelineStyle is not null;

    internal FeatureSet Features { get; }

    internal IScorer Scorer { get; }

    internal Calibration Calibration { get; }

    /// <summary>Whether a description is of a sound that the classes apply to.</summary>
    internal Predicate<float[]> Admits { get; init; } = _ => true;

    /// <summary>Tells which class a recording belongs to.</summary>
    /// <exception cref="SolfaException">The audio cannot be read.</exception>
    public Classification Classify(
        AudioSource audio, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Pipeline.Run(audio, new ClassifierAnalyzer(this), progress, cancellationToken).Classification;

    /// <summary>Tells which class each part of a recording belongs to, such as each bird's calls. Silence is left out.</summary>
    /// <exception cref="SolfaException">The audio cannot be read, or the model was trained on single notes.</exception>
    public IReadOnlyList<ClassifiedSegment> ClassifyOverTime(
        AudioSource audio, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Pipeline.Run(audio, new ClassifierAnalyzer(this, withTimeline: true), progress, cancellationToken).Timeline ?? [];

    /// <param name="file">The model.</param>
    /// <param name="known">The features that it may use.</param>
    /// <param name="readScorer">Given the number of classes, reads a scorer of another kind than the features' own.</param>
    /// <exception cref="SolfaException">The model is damaged or from another Solfa.</exception>
    internal static Classifier Read(ModelFile file, IReadOnlyList<FeatureSet> known, Func<int, IScorer>? readScorer = null)
    {
        string[] labels = file.Texts("labels");
        if (labels.Length is < 2 or > MaxClasses || labels.Distinct().Count() < labels.Length)
        {
            throw ModelFile.Damaged("its labels are too few, too many or repeated");
        }

        FeatureSet features = FeatureSetOf(file, known);
        IScorer scorer = readScorer?.Invoke(labels.Length) ?? features.ReadScorer(file, labels.Length);
        return new Classifier(features, labels, scorer, Calibration.Read(file, labels.Length));
    }

    internal ModelFile ToFile(string kind = ModelKind)
    {
        var file = new ModelFile(kind);
        file.Add("features", [Features.Name, Features.Version.ToString(CultureInfo.InvariantCulture)]);
        file.Add("labels", Labels);
        Scorer.Save(file);
        Calibration.Save(file);
        return file;
    }

    internal float[] Probabilities(float[] features) => Calibration.Probabilities(Scorer.Score(features));

    internal Classification FromFeatures(float[]? features) =>
        features is null || !Admits(features) ? Classification.Silence : new Classification(Labels, Probabilities(features));

    private static FeatureSet FeatureSetOf(ModelFile file, IReadOnlyList<FeatureSet> known)
    {
        if (file.Texts("features") is not [var name, var text]
            || !int.TryParse(text, CultureInfo.InvariantCulture, out int version))
        {
            throw ModelFile.Damaged("it does not name its features");
        }

        FeatureSet? features = known.FirstOrDefault(set => set.Name == name);
        if (features is null || version > features.Version)
        {
            throw new SolfaException(FailureCause.NewerVersion, "The model uses features from a newer Solfa: update Solfa.");
        }

        return known.FirstOrDefault(set => set.Name == name && set.Version == version)
            ?? throw new SolfaException("The model uses features that Solfa no longer has: train it again.");
    }
}
