namespace Solfa.Training;

/// <summary>Makes the default genre model, from the training songs and altered copies of them.</summary>
internal sealed class GenreRecipe() : Recipe(GenreModel.Kind, "The default genre model, and its vectors for similar tracks.")
{
    private static readonly Variant[] Variants =
    [
        Variant.Original(weight: 0.6f),
        Variant.Narrowed(8000, weight: 0.05f),
        Variant.Narrowed(11_025, weight: 0.05f),
        Variant.Remastered("slower", 0.9, 0.97, weight: 0.15f),
        Variant.Remastered("faster", 1.03, 1.11, weight: 0.15f),
    ];

    public override void Run(TrainingContext context)
    {
        FeatureSet features = MusicFeatures.Instance;
        var examples = new GenreExamples(context, features, Variants);
        int[] folds = Folds.Assign(examples.All);
        var training = ClassifierTraining.Run(features, examples.Labels, examples.All, folds, Fit);
        GenreReport.PrintFolds(examples, training);
        GenreReport.PrintNeighbors(examples, training, folds);
        context.Save(training.Classifier.ToFile(GenreModel.Kind));
        GenreReport.PrintTransfer(examples, Fit);
    }

    private static KernelScorer Fit(IReadOnlyList<Example> examples, int classes) =>
        KernelRegression.Fit(examples, Variants.Length, classes);
}
