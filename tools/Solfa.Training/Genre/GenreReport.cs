using System.Numerics.Tensors;

namespace Solfa.Training;

/// <summary>Prints how a genre classifier does on held-out training songs.</summary>
internal static class GenreReport
{
    private const int Neighbors = 5;
    private const int ConfidenceBins = 5;

    public static void PrintFolds(GenreExamples examples, ClassifierTraining training)
    {
        Classification?[] originals = examples.OfVariant(training.HeldOutAnswers, 0);
        string[] truths = [.. examples.OfVariant(examples.All, 0).Select(example => examples.Labels[example.Class])];
        for (int variant = 0; variant < examples.Variants.Length; variant++)
        {
            Classification?[] answers = examples.OfVariant(training.HeldOutAnswers, variant);
            var matrix = new ConfusionMatrix(truths.Zip(answers, (truth, answer) => (truth, answer?.Label)));
            double same = answers.Zip(originals).Average(pair => pair.First?.Label == pair.Second?.Label ? 1 : 0);
            Console.WriteLine($"{examples.Variants[variant].Name,-12} {Figures(matrix)}, same answer as the original {same:P1}");
        }

        var guesses = originals.Zip(truths, (answer, truth) => (answer!.Probability, IsRight: answer.Label == truth));
        var bins = guesses.GroupBy(guess => Math.Min(ConfidenceBins - 1, (int)(guess.Probability * ConfidenceBins)));
        foreach (var bin in bins.OrderBy(bin => bin.Key))
        {
            Console.WriteLine($"{bin.Count(),4} songs with a mean probability of {bin.Average(guess => guess.Probability):P1}: "
                + $"{bin.Average(guess => guess.IsRight ? 1 : 0):P1} right");
        }
    }

    /// <summary>Learns from each collection alone and tests on the other, in the genres that both have enough of.</summary>
    public static void PrintTransfer(GenreExamples examples, Func<IReadOnlyList<Example>, int, IScorer> fit)
    {
        const int MinSongs = 20;
        ILookup<string, Example> bySource =
            examples.All.Index().ToLookup(item => examples.Sources[item.Index / examples.Variants.Length], item => item.Item);
        int[] shared = [.. Enumerable.Range(0, examples.Labels.Length).Where(IsInEverySource)];
        string[] labels = [.. shared.Select(label => examples.Labels[label])];
        foreach (IGrouping<string, Example> source in bySource)
        {
            IScorer scorer = fit(Shared(source), shared.Length);
            Example[] others = Shared(examples.OfVariant(bySource.Where(other => other != source).SelectMany(other => other), 0));
            var matrix = new ConfusionMatrix(others.Select(song =>
                (labels[song.Class], (string?)labels[TensorPrimitives.IndexOfMax(scorer.Score(song.Features.Whole))])));
            Console.WriteLine($"from {source.Key} alone to the rest, in {string.Join(" and ", labels)}: {Figures(matrix)}");
        }

        bool IsInEverySource(int label) =>
            bySource.All(source => examples.OfVariant(source, 0).Count(song => song.Class == label) >= MinSongs);

        Example[] Shared(IEnumerable<Example> chosen) =>
        [
            .. chosen.Where(example => shared.Contains(example.Class))
                .Select(example => example with { Class = Array.IndexOf(shared, example.Class) }),
        ];
    }

    /// <summary>Within each fold, the share of a song's nearest songs by other artists that have its genre.</summary>
    public static void PrintNeighbors(GenreExamples examples, ClassifierTraining training, int[] folds)
    {
        var model = new GenreModel(training.Classifier);
        var songs = examples.OfVariant(examples.All.Zip(training.HeldOutAnswers, folds), 0)
            .Select(song => (Example: song.First, Fold: song.Third,
                Vector: model.VectorOf(song.First.Features.Whole, song.Second!))).ToArray();
        double share = songs.Average(song => songs
            .Where(other => other.Fold == song.Fold && other.Example.Group != song.Example.Group)
            .OrderBy(other => TensorPrimitives.Distance(song.Vector, other.Vector))
            .Take(Neighbors)
            .Average(other => other.Example.Class == song.Example.Class ? 1 : 0));
        Console.WriteLine($"of the {Neighbors} nearest songs in the same fold, {share:P1} share the genre");
    }

    private static string Figures(ConfusionMatrix matrix) =>
        $"accuracy {matrix.Accuracy:P1}, balanced {matrix.BalancedAccuracy:P1}";
}
