namespace Solfa.Training;

/// <summary>Makes the default genre model, from the training songs and altered copies of them.</summary>
internal sealed class GenreRecipe() : Recipe(GenreModel.Kind, "The default genre model, and its vectors for similar tracks.")
{
    // The RMS length of a track's character, beside the length of 1 that the roots of its probabilities have.
    private const float CharacterLength = 0.3f;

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
        var training = ClassifierTraining.Run(features, examples.Labels, examples.All, folds);
        var model = new GenreModel(training.Classifier, FitCharacter(examples, features));
        GenreReport.PrintFolds(examples, training);
        GenreReport.PrintTransfer(examples, features);
        GenreReport.PrintNeighbors(examples, training, model, folds);
        context.Save(model.ToFile());
    }

    /// <summary>The leading principal components of the songs' whitened features. It uses no labels.</summary>
    private static LinearScorer FitCharacter(GenreExamples examples, FeatureSet features)
    {
        var whitener = new Whitener(examples.All, features.GroupSizes);
        float[][] songs = [.. examples.OfVariant(examples.All, 0).Select(example => whitener.Apply(example.Features.Whole))];
        float[][] axes = Projections.PrincipalAxes(songs, varianceShare: 0.9)[..GenreModel.CharacterAxes];
        float length = MathF.Sqrt(songs.Average(song => Projections.Project(song, axes).Sum(value => value * value)));
        return whitener.ToScorer(axes.Each(axis => Series.Scaled(axis, CharacterLength / length)), new float[axes.Length]);
    }
}
