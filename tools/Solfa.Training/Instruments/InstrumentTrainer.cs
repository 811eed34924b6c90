using System.Numerics.Tensors;

namespace Solfa.Training;

/// <summary>Trains an instrument network. Every instrument is drawn equally often, however many clips it has.</summary>
internal sealed class InstrumentTrainer
{
    private const int Steps = 2400;
    private const int Columns = 96, ExamplesPerStep = 32;
    private const float LearningRate = 0.004f, WeightDecay = 0.1f, Smoothing = 0.1f;

    private readonly InstrumentModel _model = new();
    private readonly Backpropagation _gradients;
    private readonly InstrumentExample[][] _byClass;
    private readonly float[] _weights = new float[Columns];
    private readonly float[] _values = new float[InstrumentFeatures.Size];

    private InstrumentTrainer(IEnumerable<InstrumentExample> examples)
    {
        _gradients = new Backpropagation(_model.Network, Columns);

        // Bands vary far more than any instrument does, so they are drawn twice as often.
        _byClass = [.. examples.GroupBy(example => example.Class)
            .SelectMany(group => Enumerable.Repeat(group.ToArray(), group.Key == InstrumentModel.NotSolo ? 2 : 1))];
    }

    /// <param name="context">Gives the seed and the work folder.</param>
    /// <param name="name">Names the checkpoint.</param>
    /// <param name="sources">The sources to learn from.</param>
    public static InstrumentModel Train(TrainingContext context, string name, IEnumerable<string> sources)
    {
        var trainer = new InstrumentTrainer(sources.SelectMany(new InstrumentData(context).Training));
        Optimizer.Initialize(trainer._model.Network, new Random(context.Seed));
        var loop = new TrainingLoop(context.Steps ?? Steps, ExamplesPerStep, LearningRate)
        {
            WeightDecay = WeightDecay,
            CheckpointPath = context.WorkPath($"{name}.checkpoint"),
        };
        loop.Run(trainer._gradients, context.Seed, trainer.Learn);
        return trainer._model;
    }

    /// <summary>Cross-entropy of the weighted mean of the frames' scores, against a slightly smoothed target.</summary>
    private float Learn(Random random)
    {
        InstrumentExample example = random.Pick(random.Pick(_byClass));
        FillInput(example, random);
        _gradients.Forward();
        Tensor output = _gradients.Workspace[_model.Output], gradient = _gradients.Gradient(_model.Output);
        float[] probabilities = Softmax.Of([.. Enumerable.Range(0, output.Channels)
            .Select(label => TensorPrimitives.Dot<float>(output.Line(0, label), _weights))]);
        for (int label = 0; label < output.Channels; label++)
        {
            float target = (label == example.Class ? 1 - Smoothing : 0) + (Smoothing / output.Channels);
            TensorPrimitives.Multiply(_weights, probabilities[label] - target, gradient.Line(0, label));
        }

        return -MathF.Log(probabilities[example.Class] + 1e-9f);
    }

    private void FillInput(InstrumentExample example, Random random)
    {
        HarmonicFrame[] frames = [.. example.Frames];
        var coloring = new FrameColoring(random);
        foreach (ref HarmonicFrame frame in frames.AsSpan())
        {
            coloring.Apply(ref frame);
        }

        var features = new InstrumentFeatures(frames);
        int first = random.Chance(0.7) ? 0 : random.Next(Math.Max(0, frames.Length - (Columns / 2)));
        Tensor input = _gradients.Workspace[_model.Input];
        input.All.Clear();
        Array.Clear(_weights);
        for (int column = 0; column < Math.Min(Columns, frames.Length - first); column++)
        {
            _weights[column] = features.Write(first + column, _values);
            input.WriteColumn(column, _values);
        }

        TensorPrimitives.Divide(_weights, Math.Max(1e-6f, TensorPrimitives.Sum<float>(_weights)), _weights);
    }
}
