using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Solfa.Training;

/// <summary>
/// Sums the gradients of a network's weights over examples. For each: fill the input in <see cref="Workspace"/>, call
/// <see cref="Forward"/>, write the loss's derivatives into <see cref="Gradient"/> of the outputs, and call
/// <see cref="Backward()"/>.
/// </summary>
internal sealed class Backpropagation
{
    private readonly Dictionary<Layer, Tensor> _gradients;
    private readonly Dictionary<Convolution, Plan> _plans;

    public Backpropagation(Network network, int columns)
    {
        Network = network;
        Workspace = new Workspace(network, columns);
        _gradients = network.Layers.Where(layer => layer is not InputLayer)
            .ToDictionary(layer => layer, layer => new Tensor(layer.Rows, layer.Channels, columns, network.Reach));
        _plans = network.Convolutions.ToDictionary(layer => layer, CreatePlan);
    }

    public Network Network { get; }

    public Workspace Workspace { get; }

    /// <summary>The examples that have been summed since <see cref="Reset"/>.</summary>
    public int Examples { get; private set; }

    public Tensor Gradient(Layer layer) => _gradients[layer];

    public float[] WeightGradients(Convolution layer) => _plans[layer].WeightGradients;

    public float[] BiasGradients(Convolution layer) => _plans[layer].BiasGradients;

    /// <summary>Runs the network, and zeroes the gradients of its activations.</summary>
    public void Forward()
    {
        Workspace.Run();
        foreach (Tensor gradient in _gradients.Values)
        {
            gradient.All.Clear();
        }
    }

    public void Backward()
    {
        foreach (Layer layer in Network.Layers.Reverse())
        {
            if (layer is Convolution convolution)
            {
                Backward(convolution, _plans[convolution]);
            }
            else if (layer is MaxOverRows pool && _gradients.TryGetValue(pool.Source, out Tensor? sourceGradient))
            {
                RouteToLargest(Workspace[pool.Source], Workspace[pool].All, Gradient(pool).All, sourceGradient);
            }
            else if (layer is MaxFromRowUp upwards && _gradients.TryGetValue(upwards.Source, out sourceGradient))
            {
                RouteUpwards(Workspace[upwards.Source], Workspace[upwards], Gradient(upwards), sourceGradient);
            }
        }

        Examples++;
    }

    /// <summary>Forgets the summed gradients. The weights may change only between this and the next example.</summary>
    public void Reset()
    {
        Examples = 0;
        foreach (Plan plan in _plans.Values)
        {
            Array.Clear(plan.WeightGradients);
            Array.Clear(plan.BiasGradients);
        }
    }

    private Plan CreatePlan(Convolution layer)
    {
        // A tap outside the source reads its row of zeros.
        Tensor source = Workspace[layer.Source];
        IEnumerable<int> lineOffsets =
            from tap in layer.OffsetsInto(source, layer.Rows)
            from channel in Enumerable.Range(0, source.Channels)
            select (tap == Convolution.OutsideSource ? source.Offset(source.Rows, 0) : tap) + (channel * source.Stride);

        // The source's gradient is the convolution of the layer's with mirrored taps, added to what it is already.
        var transposed = new float[layer.Weights.Length];
        ConvolutionKernel? toSource = null;
        if (_gradients.TryGetValue(layer.Source, out Tensor? sum))
        {
            int[] mirrored = layer.OffsetsInto(_gradients[layer], layer.Source.Rows, direction: -1);
            var noBiases = new float[sum.Channels];
            toSource = new ConvolutionKernel(sum, Gradient(layer), mirrored, transposed, noBiases, [new(sum, 0)], float.MinValue);
        }

        return new Plan([.. lineOffsets], toSource, transposed, new float[layer.Weights.Length], new float[layer.Biases.Length]);
    }

    private void Backward(Convolution layer, Plan plan)
    {
        Tensor gradient = Gradient(layer);
        for (int row = 0; row < layer.Rows; row++)
        {
            if (!layer.IsLinear)
            {
                KeepWherePositive(Workspace[layer].Row(row), gradient.Row(row));
            }

            for (int channel = 0; channel < layer.Channels; channel++)
            {
                plan.BiasGradients[layer.BiasStart(row) + channel] += TensorPrimitives.Sum(gradient.Line(row, channel));
            }

            foreach (Layer addend in layer.Addends)
            {
                if (_gradients.TryGetValue(addend, out Tensor? addendGradient))
                {
                    Span<float> target = addendGradient.Row(addend.Rows == 1 ? 0 : row);
                    TensorPrimitives.Add(target, gradient.Row(row), target);
                }
            }
        }

        WeightGradientKernel.Accumulate(plan.WeightGradients, gradient, Workspace[layer.Source], plan.SourceOffsets);
        if (plan.ToSource is null)
        {
            return;
        }

        if (Examples == 0)
        {
            Transpose(layer, plan.TransposedWeights);
        }

        for (int row = 0; row < layer.Source.Rows; row++)
        {
            plan.ToSource.Run(row, gradient.Columns);
        }
    }

    private static void Transpose(Convolution layer, float[] transposed)
    {
        int taps = layer.Taps.Length, inputs = layer.Source.Channels, outputs = layer.Channels;
        for (int output = 0, next = 0; output < outputs; output++)
        {
            for (int tap = 0; tap < taps; tap++)
            {
                for (int input = 0; input < inputs; input++)
                {
                    transposed[(((input * taps) + tap) * outputs) + output] = layer.Weights[next++];
                }
            }
        }
    }

    private static void KeepWherePositive(Span<float> activations, Span<float> gradients)
    {
        Span<Vector<float>> values = Vectors(activations), kept = Vectors(gradients);
        for (int index = 0; index < kept.Length; index++)
        {
            kept[index] &= Vector.GreaterThan<float>(values[index], Vector<float>.Zero);
        }
    }

    /// <summary>Passes each gradient to the first row that holds the largest value, and uses it up.</summary>
    private static void RouteToLargest(Tensor source, Span<float> largest, Span<float> gradients, Tensor sourceGradient)
    {
        Span<Vector<float>> maxima = Vectors(largest), remaining = Vectors(gradients);
        for (int row = 0; row < source.Rows; row++)
        {
            Span<Vector<float>> values = Vectors(source.Row(row)), target = Vectors(sourceGradient.Row(row));
            for (int index = 0; index < values.Length; index++)
            {
                Vector<float> routed = remaining[index] & Vector.Equals<float>(values[index], maxima[index]);
                target[index] += routed;
                remaining[index] -= routed;
            }
        }
    }

    /// <summary>Carries each gradient up the rows until it meets the one that holds its largest value.</summary>
    private static void RouteUpwards(Tensor source, Tensor largest, Tensor gradient, Tensor sourceGradient)
    {
        Span<Vector<float>> carried = Vectors(gradient.Row(0));
        for (int row = 0; row < source.Rows; row++)
        {
            Span<Vector<float>> values = Vectors(source.Row(row)), maxima = Vectors(largest.Row(row));
            Span<Vector<float>> own = Vectors(gradient.Row(row)), target = Vectors(sourceGradient.Row(row));
            for (int index = 0; index < values.Length; index++)
            {
                Vector<float> arrived = row == 0 ? own[index] : carried[index] + own[index];
                Vector<float> routed = arrived & Vector.Equals<float>(values[index], maxima[index]);
                target[index] += routed;
                carried[index] = arrived - routed;
            }
        }
    }

    private static Span<Vector<float>> Vectors(Span<float> lines) => MemoryMarshal.Cast<float, Vector<float>>(lines);

    private sealed record Plan(
        int[] SourceOffsets, ConvolutionKernel? ToSource, float[] TransposedWeights, float[] WeightGradients,
        float[] BiasGradients);
}
