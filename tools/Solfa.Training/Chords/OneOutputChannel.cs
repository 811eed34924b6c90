namespace Solfa.Training;

/// <summary>
/// Confines training to one channel of a network's outputs, so that all its other answers stay exactly as they are.
/// </summary>
internal sealed class OneOutputChannel(Network network, int channel)
{
    private readonly (Convolution Layer, float[] Weights, float[] Biases)[] _kept =
        [.. network.Convolutions.Select(layer => (layer, layer.Weights.ToArray(), layer.Biases.ToArray()))];

    /// <summary>Undoes every change but those to that channel's own weights and bias.</summary>
    public void UndoTheRest()
    {
        foreach ((Convolution layer, float[] weights, float[] biases) in _kept)
        {
            if (network.Outputs.Contains(layer))
            {
                Array.Copy(layer.Weights, channel * layer.FanIn, weights, channel * layer.FanIn, layer.FanIn);
                biases[channel] = layer.Biases[channel];
            }

            weights.CopyTo(layer.Weights, 0);
            biases.CopyTo(layer.Biases, 0);
        }
    }
}
