namespace Solfa;

/// <summary>Labelled recordings, made ready to train a model of your own on.</summary>
/// <example><code>
/// var set = new TrainingSet(files.Select(file => new LabeledRecording(file, LabelOf(file), Describe(file))));
/// set.Train().Save(stream);
/// </code></example>
public sealed class TrainingSet
{
    private const int MinClassSize = 5;
    private const int MaxListedLabels = 10;

    private readonly List<string> _warnings = [];
    private readonly FeatureSet _features;
    private readonly Example[] _examples;
    private readonly int[] _folds;

    /// <summary>Leaves out copies, and deals the rest into folds for cross-validation.</summary>
    /// <exception cref="SolfaException">There are too few classes, or too many.</exception>
    /// <exception cref="ArgumentException">The recordings were not all described by the same features.</exception>
    public TrainingSet(IEnumerable<LabeledRecording> recordings)
    {
        LabeledRecording[] files = [.. recordings.GroupBy(file => file.ContentKey).SelectMany(KeepOneCopy)];
        Labels = [.. files.Select(file => file.Label).Distinct().Order(StringComparer.Ordinal)];
        CheckClassCount(Labels.Count);
        _features = files.DistinctBy(file => file.Description.Kind).Count() == 1
            ? files[0].Description.Kind.ToFeatureSet()
            : throw new ArgumentException("The recordings must all be described by the same features.", nameof(recordings));

        // One player's strums of a chord are rightly all but equal, and ten cues are too few to tell a copy by.
        string[] groups = _features is StrumFeatures or CueFeatures ? [.. files.Select(GroupOf)] : GroupNearDuplicates(files);
        Dictionary<string, int> classOf = Labels.Index().ToDictionary(label => label.Item, label => label.Index);
        _examples = [.. files.Zip(groups, (file, group) => new Example(file.Description.Features, classOf[file.Label], group))];
        _folds = Folds.Assign(_examples);

        ILookup<int, int> foldsOfClass = _examples.Zip(_folds).ToLookup(pair => pair.First.Class, pair => pair.Second);
        WarnOfClasses(
            label => foldsOfClass[label].Count() < MinClassSize, $"Too few recordings (under {MinClassSize}) to learn well");
        WarnOfClasses(
            label => foldsOfClass[label].All(fold => fold == Folds.Never),
            "Left out of cross-validation, which needs recordings from two groups or more");
    }

    /// <summary>The classes, in name order.</summary>
    public IReadOnlyList<string> Labels { get; }

    /// <summary>The number of recordings that are used.</summary>
    public int Count => _examples.Length;

    /// <summary>Sentences on what could mislead: duplicates and tiny classes.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>For <see cref="FeatureKind.Chords"/>: the classifiers' settings, in place of the published ones.</summary>
    public ProfileTrainingOptions? ChordOptions { get; init; }

    /// <summary>Checks a number of classes, as can be done before any recording is heard.</summary>
    /// <exception cref="SolfaException">There are too few classes, or too many.</exception>
    public static void CheckClassCount(int classes)
    {
        if (classes is < 2 or > Classifier.MaxClasses)
        {
            throw new SolfaException(
                $"Training needs usable recordings of 2 to {Classifier.MaxClasses} classes, but has them of {classes}.");
        }
    }

    /// <summary>Fits and cross-validates a model. The same recordings give the same one.</summary>
    /// <exception cref="SolfaException">The strums are all of one chord.</exception>
    public TrainedModel Train(IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        TrainedModel.Fit(_features, Labels, _examples, _folds, ChordOptions, progress, cancellationToken);

    private static string GroupOf(LabeledRecording file) => file.Group ?? file.ContentKey;

    private IEnumerable<LabeledRecording> KeepOneCopy(IEnumerable<LabeledRecording> copies)
    {
        LabeledRecording first = copies.First();
        bool agree = copies.All(copy => copy.Label == first.Label);
        foreach (LabeledRecording copy in copies.Skip(1))
        {
            _warnings.Add($"{copy.Name}: It is a duplicate of {first.Name}, "
                + (agree ? "and is left out." : "but the labels differ, so every copy is left out."));
        }

        return copies.Take(agree ? 1 : 0);
    }

    private string[] GroupNearDuplicates(LabeledRecording[] files)
    {
        string[] groups = [.. files.Select(GroupOf)];
        foreach ((int copy, int original) in NearDuplicates.Find([.. files.Select(file => file.Description.Features.Whole)]))
        {
            _warnings.Add($"{files[copy].Name}: It sounds like a duplicate of {files[original].Name}, "
                + "so they are validated together.");
            groups.AsSpan().Replace(groups[copy], groups[original]);
        }

        return groups;
    }

    private void WarnOfClasses(Func<int, bool> isFaulty, string fault)
    {
        if (Labels.Where((_, label) => isFaulty(label)).ToArray() is [_, ..] faulty)
        {
            string more = faulty.Length > MaxListedLabels ? $" and {faulty.Length - MaxListedLabels} more" : "";
            _warnings.Add($"{fault}: {string.Join(", ", faulty.Take(MaxListedLabels))}{more}.");
        }
    }
}
