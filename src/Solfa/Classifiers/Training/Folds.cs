namespace Solfa;

/// <summary>Deals examples into folds for cross-validation, keeping each group together and the classes evenly spread.</summary>
internal static class Folds
{
    /// <summary>The fold of examples that are never held out, because a class would be left with nothing to learn from.</summary>
    public const int Never = -1;

    private const int Count = 5;

    /// <summary>The fold of each example. The same examples always get the same folds.</summary>
    public static int[] Assign(IReadOnlyList<Example> examples)
    {
        Dictionary<string, int> foldOfGroup = DealGroups(examples);
        HashSet<string> neededGroups =
        [
            .. examples.GroupBy(example => example.Class)
                .Where(label => label.DistinctBy(example => foldOfGroup[example.Group]).Count() == 1)
                .SelectMany(label => label.Select(example => example.Group)),
        ];
        return [.. examples.Select(example => neededGroups.Contains(example.Group) ? Never : foldOfGroup[example.Group])];
    }

    /// <summary>Answers each example with what was learnt from the other folds; null for those never held out.</summary>
    /// <param name="examples">The examples.</param>
    /// <param name="folds">The fold of each.</param>
    /// <param name="learn">Learns from some examples, and gives a function that answers another.</param>
    public static TAnswer?[] CrossValidate<TExample, TAnswer>(
        IReadOnlyList<TExample> examples, int[] folds, Func<TExample[], Func<TExample, TAnswer>> learn)
        where TAnswer : class
    {
        var answers = new TAnswer?[examples.Count];
        foreach (var fold in Enumerable.Range(0, folds.Length).GroupBy(index => folds[index]).Where(fold => fold.Key != Never))
        {
            Func<TExample, TAnswer> answer = learn([.. examples.Where((_, index) => folds[index] != fold.Key)]);
            foreach (int index in fold)
            {
                answers[index] = answer(examples[index]);
            }
        }

        return answers;
    }

    /// <summary>Largest first, each group goes to the fold that has least of its classes, or else least of all.</summary>
    private static Dictionary<string, int> DealGroups(IEnumerable<Example> examples)
    {
        Dictionary<string, int> foldOfGroup = [];
        Dictionary<(int Fold, int Class), long> members = [];
        var sizes = new int[Count];
        foreach (var group in examples.GroupBy(example => example.Group).OrderByDescending(group => group.Count()))
        {
            int emptiest = Enumerable.Range(0, Count)
                .MinBy(fold => (group.Sum(example => members.GetValueOrDefault((fold, example.Class))), sizes[fold]));
            foldOfGroup[group.Key] = emptiest;
            foreach (Example example in group)
            {
                members[(emptiest, example.Class)] = members.GetValueOrDefault((emptiest, example.Class)) + 1;
                sizes[emptiest]++;
            }
        }

        return foldOfGroup;
    }
}
