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
        List<Neuron> neurons = [];
        int weights = 0;
        for (int layer = 1; layer < widths.Length; layer++)
        {
            for (int unit = 0; unit < widths[layer]; unit++, weights += widths[layer - 1] + 1)
            {
                neurons.Add(new Neuron(Inputs + neurons.Count, widths[..(layer - 1)].Sum(), widths[layer - 1], weights));
            }
        }

        (Neurons, Weights) = (neurons, new float[weights]);
    }

    public int Inputs => _widths[0];

    public int Outputs => _widths[^1];

    /// <summary>The inputs and all the units: the room that <see cref="Forward"/> needs.</summary>
    public int Units { get; }

    public IReadOnlyList<Neuron> Neurons { get; }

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

    /// <summary>
    /// Writes the derivative of one output by each unit's sum, given the activations from <see cref="Forward"/>.
    /// </summary>
    public void Differentiate(ReadOnlySpan<float> activations, int output, Span<float> slopes)
    {
        slopes.Clear();
        slopes[Units - Outputs + output] = 1;
        for (int index = Neurons.Count - 1; index >= 0; index--)
        {
            (int unit, int firstInput, int inputs, int firstWeight) = Neurons[index];
            slopes[unit] *= unit >= Units - Outputs ? 1 : 1 - (activations[unit] * activations[unit]);
            if (slopes[unit] != 0 && firstInput > 0)
            {
                Span<float> below = slopes.Slice(firstInput, inputs);
                TensorPrimitives.MultiplyAdd(Weights.AsSpan(firstWeight, inputs), slopes[unit], below, below);
            }
        }
    }

    /// <summary>
    /// Where a unit and its inputs lie among the activations, and its weights among all. Its bias follows them.
    /// </summary>
    public readonly record struct Neuron(int Unit, int FirstInput, int Inputs, int FirstWeight);
}
