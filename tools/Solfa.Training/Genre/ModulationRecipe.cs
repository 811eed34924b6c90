namespace Solfa.Training;

/// <summary>Makes the model of the published genre method.</summary>
internal sealed class ModulationRecipe() : Recipe(GenreModel.ModulationKind, "The published genre method's model.")
{
    public override void Run(TrainingContext context)
    {
        FeatureSet features = ModulationFeatures.Instance;

        // The method hears up to 22 kHz. Without the narrow copies it would learn which collection a song came from.
        var examples = new GenreExamples(context, features, Variant.Original(weight: 1), Variant.Narrowed(16_000, weight: 0));
        var training = ClassifierTraining.Run(features, examples.Labels, examples.All, Folds.Assign(examples.All), features.Fit);
        GenreReport.PrintFolds(examples, training);
        GenreReport.PrintTransfer(examples, features.Fit);
        context.Save(training.Classifier.ToFile(GenreModel.ModulationKind));
    }
}
