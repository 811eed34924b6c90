namespace Solfa.Cli;

/// <summary>Turns heard files into examples and folds, and warns of what would mislead: duplicates and tiny classes.</summary>
internal sealed class TrainingSet
{
    private const int MinClassSize = 5;
    private const int MaxListedLabels = 10;

    private readonly Action<string> _warn;

    /// <exception cref="SolfaException">There are too few classes, or too many.</exception>
    public TrainingSet(IReadOnlyList<HeardFile> heard, FeatureSet features, Action<string> warn)
    {
        _warn = warn;
        HeardFile[] files = [.. heard.GroupBy(file => file.ContentKey).SelectMany(KeepOneCopy)];
        Labels = [.. files.Select(file => file.File.Label).Distinct().Order(StringComparer.Ordinal)];
        CheckClassCount(Labels.Length);

        // One player's strums of a chord are rightly all but equal.
        string[] groups = features is StrumFeatures ? [.. files.Select(GroupOf)] : GroupNearDuplicates(files);
        Dictionary<string, int> classOf = Labels.Index().ToDictionary(label => label.Item, label => label.Index);
        Examples = [.. files.Zip(groups, (file, group) => new Example(file.Features, classOf[file.File.Label], group))];
        Folds = Solfa.Folds.Assign(Examples);

        ILookup<int, int> foldsOfClass = Examples.Zip(Folds).ToLookup(pair => pair.First.Class, pair => pair.Second);
        WarnOfClasses(
            label => foldsOfClass[label].Count() < MinClassSize, $"Too few recordings (under {MinClassSize}) to learn well");
        WarnOfClasses(
            label => foldsOfClass[label].All(fold => fold == Solfa.Folds.Never),
            "Left out of cross-validation, which needs recordings from two groups or more");
    }

    public string[] Labels { get; }

    public Example[] Examples { get; }

    public int[] Folds { get; }

    /// <exception cref="SolfaException">There are too few classes, or too many.</exception>
    public static void CheckClassCount(int classes)
    {
        if (classes is < 2 or > Classifier.MaxClasses)
        {
            throw new SolfaException(
                $"Training needs usable recordings of 2 to {Classifier.MaxClasses} classes, but has them of {classes}.");
        }
    }

    private static string GroupOf(HeardFile file) => file.File.Group ?? file.ContentKey;

    private IEnumerable<HeardFile> KeepOneCopy(IEnumerable<HeardFile> copies)
    {
        LabeledFile first = copies.First().File;
        bool agree = copies.All(copy => copy.File.Label == first.Label);
        foreach (LabeledFile copy in copies.Skip(1).Select(copy => copy.File))
        {
            _warn($"{copy.Path}: It is a duplicate of {first.Path}, "
                + (agree ? "and is left out." : "but the labels differ, so every copy is left out."));
        }

        return copies.Take(agree ? 1 : 0);
    }

    private string[] GroupNearDuplicates(HeardFile[] files)
    {
        string[] groups = [.. files.Select(GroupOf)];
        foreach ((int copy, int original) in NearDuplicates.Find([.. files.Select(file => file.Features.Whole)]))
        {
            _warn($"{files[copy].File.Path}: It sounds like a duplicate of {files[original].File.Path}, "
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
            _warn($"{fault}: {string.Join(", ", faulty.Take(MaxListedLabels))}{more}.");
        }
    }
}
