namespace Solfa;

/// <summary>Deals examples into folds for cross-validation, keeping each group together and the classes evenly spread.</summary>
internal static class Folds
{
    public const int DefaultCount = 5;

    /// <summary>The fold of examples that are never held out, because a class would be left with nothing to learn from.</summary>
    public const int Never = -1;

    /// <summary>The fold of each example. The same examples always get the same folds.</summary>
    public static int[] Assign(IReadOnlyList<Example> examples, int count = DefaultCount)
    {
        Dictionary<string, int> foldOfGroup = [];
        Dictionary<(int Fold, int Class), int> members = [];
        var sizes = new int[count];
        foreach (var group in examples.GroupBy(example => example.Group).OrderByDescending(group => group.Count()))
        {
            int emptiest = Enumerable.Range(0, count)
                .MinBy(fold => (group.Sum(example => (long)members.GetValueOrDefault((fold, example.Class))), sizes[fold]));
            foldOfGroup[group.Key] = emptiest;
            foreach (Example example in group)
            {
                members[(emptiest, example.Class)] = members.GetValueOrDefault((emptiest, example.Class)) + 1;
                sizes[emptiest]++;
            }
        }

        HashSet<string> needed = [.. examples.GroupBy(example => example.Class)
            .Where(label => label.DistinctBy(example => foldOfGroup[example.Group]).Count() == 1)
            .SelectMany(label => label.Select(example => example.Group))];
        return [.. examples.Select(example => needed.Contains(example.Group) ? Never : foldOfGroup[example.Group])];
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
}
