using System.Numerics.Tensors;

namespace Solfa.Training;

/// <summary>Trains an instrument network. Every class is drawn equally often, and so is every source within a class.</summary>
internal sealed class InstrumentTrainer
{
    private const int Columns = 96, ExamplesPerStep = 32;
    private static readonly float LearningRate = (float)Knob.Of("LR", 0.004), Smoothing = (float)Knob.Of("SMOOTH", 0.1), Dropout = (float)Knob.Of("DROP", 0.0);

    private readonly InstrumentModel _model = new();
    private readonly Backpropagation _gradients;
    private readonly InstrumentExample[][] _byClass;
    private readonly float[] _weights = new float[Columns];
    private readonly float[] _values = new float[InstrumentFeatures.Size];

    private InstrumentTrainer(IEnumerable<InstrumentExample> examples)
    {
        _gradients = new Backpropagation(_model.Network, Columns);
        _byClass = [.. examples.GroupBy(example => example.Class).Select(group => group.ToArray())];
    }

    public static InstrumentModel Train(IEnumerable<InstrumentExample> examples, int steps, int seed)
    {
        var trainer = new InstrumentTrainer(examples);
        Optimizer.Initialize(trainer._model.Network, new Random(seed));
        new TrainingLoop(steps, ExamplesPerStep, LearningRate) { WeightDecay = (float)Knob.Of("WD", 0.1) }.Run(trainer._gradients, seed, trainer.Learn);
        return trainer._model;
    }

    /// <summary>Cross-entropy of the weighted mean of the frames' scores, against a slightly smoothed target.</summary>
    private float Learn(Random random)
    {
        InstrumentExample example = random.Pick(random.Pick(_byClass));
        FillInput(example, random);
        _gradients.Forward();
        Tensor output = _gradients.Workspace[_model.Output], gradient = _gradients.Gradient(_model.Output);
        float[] probabilities = Softmax.Of([.. Enumerable.Range(0, output.Channels).Select(label => TensorPrimitives.Dot<float>(output.Line(0, label), _weights))]);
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
        float[] kept = Array.ConvertAll(_values, _ => random.Chance(Dropout) ? 0 : 1 / (1 - Dropout));
        Tensor input = _gradients.Workspace[_model.Input];
        input.All.Clear();
        Array.Clear(_weights);
        for (int column = 0; column < Math.Min(Columns, frames.Length - first); column++)
        {
            _weights[column] = features.Write(first + column, _values);
            TensorPrimitives.Multiply(_values, kept, _values);
            input.WriteColumn(column, _values);
        }

        TensorPrimitives.Divide(_weights, Math.Max(1e-6f, TensorPrimitives.Sum<float>(_weights)), _weights);
    }
}
