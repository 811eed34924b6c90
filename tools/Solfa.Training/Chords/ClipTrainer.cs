namespace Solfa.Training;

/// <summary>
/// Trains a network on clips by self-training (Xie and others, CVPR 2020). It first learns from clips whose labels are known,
/// then labels real songs, and goes on to learn from both.
/// </summary>
internal abstract class ClipTrainer(
    TrainingContext context, RenderedClips rendered, string modelName, Network network, int frames)
{
    private const int ExamplesPerStep = 8;

    protected Corpus Corpus => context.Corpus;

    protected RenderedClips Rendered => rendered;

    protected Backpropagation Gradients { get; } = new(network, frames);

    protected abstract int TeacherSteps { get; }

    protected abstract int StudentSteps { get; }

    /// <summary>The share of the student's examples that the teacher labelled.</summary>
    protected abstract double ModelLabeledShare { get; }

    public void Run()
    {
        Optimizer.Initialize(network, new Random(context.Seed));
        Train("teacher", context.Seed, TeacherSteps, peakLearningRate: 0.005f, DrawLabeled);
        using var songs = new ClipFile(context, $"{modelName}-songs", LabelSongs(new Random(context.Seed)));
        Train("student", -context.Seed, context.Steps ?? StudentSteps, peakLearningRate: 0.003f,
            random => random.Chance(ModelLabeledShare) ? songs.Draw(random) : DrawLabeled(random));

        var model = new ModelFile(modelName);
        network.Save(model);
        context.Save(model);
    }

    protected abstract Clip DrawLabeled(Random random);

    /// <summary>Excerpts of real songs, labelled by the network as it stands.</summary>
    protected abstract IEnumerable<Take> LabelSongs(Random random);

    /// <summary>Runs a clip through the network, writes the outputs' gradients and gives the loss.</summary>
    /// <param name="clip">The example.</param>
    /// <param name="random">Disturbs the input; null in validation.</param>
    protected abstract float Forward(Clip clip, Random? random);

    private void Train(string stage, int seed, int steps, float peakLearningRate, Func<Random, Clip> draw)
    {
        var loop = new TrainingLoop(steps, ExamplesPerStep, peakLearningRate)
        {
            WeightDecay = 0.05f,
            CheckpointPath = context.WorkPath($"{modelName}-{stage}.checkpoint"),
            Validate = () => $"{modelName} validation {rendered.Validation.Average(clip => Forward(clip, null)):F4}",
        };
        loop.Run(Gradients, seed, random => Forward(draw(random), random));
    }
}
