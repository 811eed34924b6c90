using System.Numerics.Tensors;

namespace Solfa.Training;

internal sealed class PolyphonyRecipe() : Recipe(PolyphonyModel.Kind, "Trains the network that hears every note.")
{
    private const int Steps = 1900;
    private const int Columns = 144;

    // The features and the room need a run-up, and the first and last columns lack the context that a stream gives.
    private const int RunUpFrames = 24, RunOutFrames = 6, UnjudgedColumns = 5;
    private const double OnsetDeviationFrames = 0.9;
    private const float OnsetWeight = 3;

    private static readonly SemitoneLayout Layout = PolyphonyModel.Layout;

    public override void Run(TrainingContext context)
    {
        var model = new PolyphonyModel();
        Optimizer.Initialize(model.Network, new Random(context.Seed));
        model.Output.Biases[PolyphonyModel.Onset] = -5;
        model.Output.Biases[PolyphonyModel.Held] = -3;
        var recitals = new Recitals(context);
        var gradients = new Backpropagation(model.Network, Columns);
        var spectra = new SemitoneSpectra(Layout);
        var targets = new Tensor(PolyphonyModel.Keys, 2, Columns);
        var loop = new TrainingLoop(context.Steps ?? Steps, ExamplesPerStep: 4, PeakLearningRate: 0.005f)
        {
            CheckpointPath = context.WorkPath($"{Name}.checkpoint"),
        };
        loop.Run(gradients, context.Seed, random =>
        {
            Recital recital = recitals.Draw((RunUpFrames + Columns + RunOutFrames) * Layout.HopSamples, random);
            spectra.Fill(gradients.Workspace[model.Network.Input], recital.Sound, RunUpFrames, random);
            gradients.Forward();
            Tensor output = gradients.Workspace[model.Output], gradient = gradients.Gradient(model.Output);
            targets.All.Clear();
            foreach ((int key, Stroke stroke) in recital.Notes)
            {
                Mark(key - PolyphonyModel.LowestKey, stroke, targets);
            }

            return Classify(PolyphonyModel.Onset, OnsetWeight, output, targets, gradient)
                + Classify(PolyphonyModel.Held, 1, output, targets, gradient);
        });

        var file = new ModelFile(Name);
        model.Network.Save(file);
        context.Save(file);
    }

    private static double ColumnAt(double seconds) => (seconds / Layout.HopSeconds) - RunUpFrames;

    /// <summary>Soft edges tell the network when, within a frame, a note starts and ends.</summary>
    private static void Mark(int row, Stroke stroke, Tensor targets)
    {
        double start = ColumnAt(stroke.StartSeconds), end = ColumnAt(stroke.EndSeconds);
        Span<float> onsets = targets.Line(row, PolyphonyModel.Onset), held = targets.Line(row, PolyphonyModel.Held);
        for (int column = Math.Max(0, (int)start - 3); column < Math.Min(Columns, end + 4); column++)
        {
            double distance = (column - start) / OnsetDeviationFrames;
            onsets[column] = Math.Max(onsets[column], Math.Abs(distance) < 4 ? (float)Math.Exp(-0.5 * distance * distance) : 0);
            held[column] = Math.Max(held[column], (float)Math.Clamp(Math.Min(column - start, end - column) + 0.5, 0, 1));
        }
    }

    /// <summary>Writes the gradient of the cross-entropy, and gives the squared error, which is cheaper to watch.</summary>
    private static float Classify(int channel, float weight, Tensor output, Tensor targets, Tensor gradient)
    {
        float error = 0;
        Range judged = UnjudgedColumns..^UnjudgedColumns;
        for (int row = 0; row < PolyphonyModel.Keys; row++)
        {
            Span<float> line = gradient.Line(row, channel)[judged];
            TensorPrimitives.Max(output.Line(row, channel)[judged], -30, line);
            TensorPrimitives.Sigmoid(line, line);
            TensorPrimitives.Subtract(line, targets.Line(row, channel)[judged], line);
            error += TensorPrimitives.SumOfSquares(line);
            TensorPrimitives.Multiply(line, weight / Columns, line);
        }

        return weight * error / Columns;
    }
}
