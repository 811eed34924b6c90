namespace Solfa.Training;

/// <summary>Trains the default chord network on rendered takes and real strums.</summary>
internal sealed class ChordRecipe() : Recipe(ChordNetwork.ModelName, "Train the default chord network.")
{
    private const int DefaultSteps = 9000;
    private const int ExamplesPerStep = 8;

    private static readonly (TakeKind, double)[] Mixture =
        [(TakeKind.Song, 46), (TakeKind.Practice, 34), (TakeKind.RealStrums, 12), (TakeKind.Pulse, 3), (TakeKind.Nothing, 5)];

    public override void Run(TrainingContext context)
    {
        using var clips = new ClipLibrary(context);
        var network = new ChordNetwork();
        Optimizer.Initialize(network.Whole, new Random(context.Seed));
        var gradients = new Backpropagation(network.Whole, Clip.ChordFrames);
        var loss = new ChordLoss();
        new TrainingLoop(context.Steps ?? DefaultSteps, ExamplesPerStep, PeakLearningRate: 0.005f)
        {
            CheckpointPath = context.WorkPath($"{Name}.checkpoint"),
            Validate = () => $"validation {clips.Validation.Average(Forward):F4}",
        }.Run(gradients, context.Seed, random => Forward(clips.Draw(random.Weighted(Mixture), random)));

        var model = new ModelFile(Name);
        network.Whole.Save(model);
        context.Save(model);

        float Forward(Clip clip)
        {
            clip.CopyChordFeatures(gradients.Workspace[network.Input]);
            gradients.Forward();
            loss.Apply(gradients, network.Live, clip);
            return loss.Apply(gradients, network.Hindsight, clip);
        }
    }
}
