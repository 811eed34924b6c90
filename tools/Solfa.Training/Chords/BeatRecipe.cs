namespace Solfa.Training;

/// <summary>Trains the beat network on rendered songs, and on sounds that have no beat.</summary>
internal sealed class BeatRecipe() : Recipe(BeatNetwork.ModelName, "Train the beat network.")
{
    private const int DefaultSteps = 6000;
    private const int ExamplesPerStep = 8;
    private const float DownbeatWeight = 0.5f;

    private static readonly (TakeKind, double)[] Mixture =
        [(TakeKind.Song, 82), (TakeKind.Pulse, 9), (TakeKind.Practice, 3), (TakeKind.RealStrums, 1), (TakeKind.Nothing, 5)];

    public override void Run(TrainingContext context)
    {
        using var clips = new ClipLibrary(context);
        var network = new BeatNetwork();
        Optimizer.Initialize(network.Whole, new Random(context.Seed));
        var gradients = new Backpropagation(network.Whole, Clip.BeatFrames);
        new TrainingLoop(context.Steps ?? DefaultSteps, ExamplesPerStep, PeakLearningRate: 0.004f)
        {
            CheckpointPath = context.WorkPath($"{Name}.checkpoint"),
            Validate = () => $"validation {clips.Validation.Average(clip => Forward(network, gradients, clip)):F4}",
        }.Run(gradients, context.Seed, random => Forward(network, gradients, clips.Draw(random.Weighted(Mixture), random)));

        var model = new ModelFile(Name);
        network.Whole.Save(model);
        context.Save(model);
    }

    /// <summary>Runs a clip and writes the gradient of its cross-entropy. Downbeats are learned only on beats.</summary>
    private static float Forward(BeatNetwork network, Backpropagation gradients, Clip clip)
    {
        clip.CopyBeatFeatures(gradients.Workspace[network.Input]);
        gradients.Forward();
        (Tensor output, Tensor gradient) = (gradients.Workspace[network.Output], gradients.Gradient(network.Output));
        float loss = 0;
        for (int frame = 0; frame < Clip.BeatFrames; frame++)
        {
            (float wanted, bool isDownbeat) = clip.BeatAt(frame);
            float beat = BeatNetwork.Probability(output[0, BeatNetwork.BeatChannel, frame]);
            float downbeat = BeatNetwork.Probability(output[0, BeatNetwork.DownbeatChannel, frame]);
            gradient[0, BeatNetwork.BeatChannel, frame] = (beat - wanted) / Clip.BeatFrames;
            gradient[0, BeatNetwork.DownbeatChannel, frame] = DownbeatWeight * wanted * (downbeat - (isDownbeat ? 1 : 0)) / Clip.BeatFrames;
            loss -= (wanted * MathF.Log(beat + 1e-6f)) + ((1 - wanted) * MathF.Log(1 - beat + 1e-6f));
        }

        return loss / Clip.BeatFrames;
    }
}
