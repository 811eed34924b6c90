namespace Solfa.Training;

/// <summary>Makes the model of the published genre method.</summary>
internal sealed class ModulationRecipe() : Recipe(GenreModel.ModulationKind, "The published genre method's model.")
{
    public override void Run(TrainingContext context)
    {
        FeatureSet features = ModulationFeatures.Instance;
        var examples = new GenreExamples(context, features, new Variant("original", 1));
        var training = ClassifierTraining.Run(features, examples.Labels, examples.All, Folds.Assign(examples.All));
        GenreReport.PrintFolds(examples, training);
        GenreReport.PrintTransfer(examples, features);
        context.Save(training.Classifier.ToFile(GenreModel.ModulationKind));
    }
}
