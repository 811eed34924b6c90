using System.Numerics.Tensors;

namespace Solfa.Training;

/// <summary>Makes the model of the published genre method.</summary>
internal sealed class ModulationRecipe() : Recipe(GenreModel.ModulationKind, "The published genre method's model.")
{
    public override void Run(TrainingContext context)
    {
        FeatureSet features = ModulationFeatures.Instance;

        // The method hears up to 22 kHz. Without the narrow copies it would learn which collection a song came from.
        var examples = new GenreExamples(context, features, Variant.Original(weight: 1), Variant.Narrowed(16_000, weight: 0));
        int[] folds = Folds.Assign(examples.All);
        var training = ClassifierTraining.Run(features, examples.Labels, examples.All, folds, features.Fit);
        GenreReport.PrintFolds(examples, training);
        PrintStreams(examples, folds);
        GenreReport.PrintTransfer(examples, features.Fit);
        context.Save(training.Classifier.ToFile(GenreModel.ModulationKind));
    }

    /// <summary>The publication's comparison of which distances are summed, on held-out songs.</summary>
    private static void PrintStreams(GenreExamples examples, int[] folds)
    {
        const ModulationStreams Static = ModulationStreams.Msmfcc | ModulationStreams.Msosc | ModulationStreams.Msnase;
        const ModulationStreams Dynamic = ModulationStreams.Mdmfcc | ModulationStreams.Mdosc | ModulationStreams.Mdnase;
        ModulationStreams[] choices =
        [
            Static, Static | ModulationStreams.Mscomb, Dynamic, Dynamic | ModulationStreams.Mdcomb, Static | Dynamic,
            ModulationStreams.All,
        ];
        bool[]?[] areRight = Folds.CrossValidate<Example, bool[]>(examples.All, folds, training =>
        {
            FusedDistance all = FusedDistance.Fit(training, examples.Labels.Length);
            return song => Array.ConvertAll(choices, streams =>
                TensorPrimitives.IndexOfMax<float>(all.Only(streams).Score(song.Features.Whole)) == song.Class);
        });
        foreach ((int index, ModulationStreams streams) in choices.Index())
        {
            Console.WriteLine($"{streams}: accuracy {examples.OfVariant(areRight, 0).Average(song => song![index] ? 1 : 0):P1}");
        }
    }
}
