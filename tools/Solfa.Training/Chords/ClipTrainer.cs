namespace Solfa.Training;

/// <summary>Trains one network on clips, in stages that each have a checkpoint.</summary>
internal abstract class ClipTrainer(
    TrainingContext context, RenderedClips rendered, string modelName, Network network, int frames)
{
    private const int ExamplesPerStep = 8;

    protected TrainingContext Context => context;

    protected RenderedClips Rendered => rendered;

    protected Backpropagation Gradients { get; } = new(network, frames);

    public void Save()
    {
        var model = new ModelFile(modelName);
        network.Save(model);
        context.Save(model);
    }

    protected static TrainingLoop Schedule(int steps, float peakLearningRate) =>
        new(steps, ExamplesPerStep, peakLearningRate) { WeightDecay = 0.05f };

    /// <summary>Runs a clip through the network, writes the outputs' gradients and gives the loss.</summary>
    protected abstract float Forward(Clip clip);

    protected void Train(int stage, TrainingLoop schedule, Func<Random, Clip> draw)
    {
        TrainingLoop loop = schedule with
        {
            CheckpointPath = context.WorkPath($"{modelName}-{stage}.checkpoint"),
            Validate = () => $"{modelName} validation {rendered.Validation.Average(Forward):F4}",
        };
        loop.Run(Gradients, (2 * context.Seed) + stage, random => Forward(draw(random)));
    }
}
