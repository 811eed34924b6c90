namespace Solfa.Training;

internal sealed class PitchRecipe() : Recipe("pitch", "Train the default pitch network.")
{
    private const int ExcerptFrames = 96;

    private static readonly TrainingLoop Loop = new(Steps: 24_000, ExamplesPerStep: 12, PeakLearningRate: 0.006f);

    public override void Run(TrainingContext context) =>
        Train(context, Name, KaraokeClip.LoadAll(context.Corpus), new Random(context.Seed));

    /// <summary>Trains a new network with some of the singers, and saves it.</summary>
    public static SalienceModel Train(TrainingContext context, string runName, KaraokeClip[] clips, Random random)
    {
        SalienceModel model = PitchModel.Create();
        var scenes = new PitchScenes(context, clips);
        Optimizer.Initialize(model.Network, random);
        var trainer = new SalienceTrainer(model, ExcerptFrames);
        string checkpoint = context.WorkPath($"{runName}.checkpoint");
        TrainingLoop loop = Loop with { Steps = context.Steps ?? Loop.Steps, CheckpointPath = checkpoint };
        loop.Run(trainer.Gradients, context.Seed, draw =>
        {
            var excerpt = new Excerpt(model.Layout, ExcerptFrames);
            scenes.Compose(excerpt, draw);
            return trainer.Learn(excerpt);
        });

        var file = new ModelFile(model.Kind);
        model.Network.Save(file);
        context.Save(file);
        return model;
    }
}
