namespace Solfa.Training;

/// <summary>Makes the default genre model, from the training songs and altered copies of them.</summary>
internal sealed class GenreRecipe() : Recipe(GenreModel.Kind, "The default genre model, and its vectors for similar tracks.")
{
    private const int ExcerptSeconds = 30;

    // The RMS length of a track's character, beside the length of 1 that the roots of its probabilities have.
    private const float CharacterLength = 0.3f;

    private static readonly Variant[] Variants =
    [
        new("original", 0.6f),
        new("8-khz", 0.05f, (samples, rate, random) => Narrow(Excerpt(samples, rate, random, speed: 1), rate, 8000)),
        new("11-khz", 0.05f, (samples, rate, random) => Narrow(Excerpt(samples, rate, random, speed: 1), rate, 11_025)),
        new("slower", 0.15f, (samples, rate, random) => Remaster(samples, rate, random, random.Uniform(0.9, 0.97))),
        new("faster", 0.15f, (samples, rate, random) => Remaster(samples, rate, random, random.Uniform(1.03, 1.11))),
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

    private static float[] Excerpt(float[] samples, int rate, Random random, double speed)
    {
        int length = Math.Min(ExcerptSeconds * rate, (int)(samples.Length / speed));
        return Augment.Replay(samples, Math.Floor(random.Uniform(0, samples.Length - (length * speed))), speed, length);
    }

    private static AudioSource Narrow(float[] samples, int rate, int narrowRate) =>
        AudioSource.FromSamples(Pipeline.ReadAll(AudioSource.FromSamples(samples, rate), narrowRate), narrowRate);

    private static AudioSource Remaster(float[] samples, int rate, Random random, double speed)
    {
        float[] excerpt = Excerpt(samples, rate, random, speed);
        Augment.Equalize(excerpt, rate, random, maxDecibels: 6);
        return AudioSource.FromSamples(excerpt, rate);
    }
}
