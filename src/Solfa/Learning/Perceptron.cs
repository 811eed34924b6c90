using System.Numerics.Tensors;

namespace Solfa;

/// <summary>A small multilayer perceptron with tanh hidden units and linear outputs. Threads may share it.</summary>
internal sealed class Perceptron
{
    private readonly int[] _widths;

    /// <param name="widths">The number of inputs, then the units in each layer.</param>
    public Perceptron(params int[] widths)
    {
        _widths = widths;
        Units = widths.Sum();
        Weights = new float[widths.Zip(widths.Skip(1), (inputs, outputs) => (inputs + 1) * outputs).Sum()];
    }

    public int Inputs => _widths[0];

    public int Outputs => _widths[^1];

    /// <summary>The inputs and all the units: the room that <see cref="Forward"/> needs.</summary>
    public int Units { get; }

    /// <summary>By layer and then unit: its weights, followed by its bias.</summary>
    public float[] Weights { get; }

    public void Randomize(Random random)
    {
        foreach (ref float weight in Weights.AsSpan())
        {
            weight = ((2 * random.NextSingle()) - 1) / MathF.Sqrt(Inputs);
        }
    }

    /// <summary>Fills in the activations of every layer, the input first, and gives the last layer's.</summary>
    public Span<float> Forward(ReadOnlySpan<float> input, Span<float> activations)
    {
        input.CopyTo(activations);
        ReadOnlySpan<float> weights = Weights;
        for (int layer = 1; layer < _widths.Length; layer++)
        {
            ReadOnlySpan<float> below = activations[.._widths[layer - 1]];
            activations = activations[below.Length..];
            foreach (ref float unit in activations[.._widths[layer]])
            {
                float sum = TensorPrimitives.Dot(below, weights[..below.Length]) + weights[below.Length];
                unit = layer == _widths.Length - 1 ? sum : MathF.Tanh(sum);
                weights = weights[(below.Length + 1)..];
            }
        }

        return activations[..Outputs];
    }

    /// <summary>Writes the derivative of one output by every weight, given the activations from <see cref="Forward"/>.</summary>
    public void Differentiate(ReadOnlySpan<float> activations, int output, Span<float> derivatives)
    {
        Span<float> slopes = stackalloc float[Units];
        slopes[Units - Outputs + output] = 1;
        for (int layer = _widths.Length - 1, unit = Units - 1, end = Weights.Length; layer > 0; layer--)
        {
            int inputs = _widths[layer - 1], first = unit + 1 - _widths[layer];
            ReadOnlySpan<float> below = activations.Slice(first - inputs, inputs);
            Span<float> slopesBelow = slopes.Slice(first - inputs, inputs);
            for (; unit >= first; unit--, end -= inputs + 1)
            {
                float slope = slopes[unit] * (layer == _widths.Length - 1 ? 1 : 1 - (activations[unit] * activations[unit]));
                int start = end - inputs - 1;
                derivatives[end - 1] = slope;
                TensorPrimitives.Multiply(below, slope, derivatives.Slice(start, inputs));
                TensorPrimitives.MultiplyAdd(Weights.AsSpan(start, inputs), slope, slopesBelow, slopesBelow);
            }
        }
    }
}
