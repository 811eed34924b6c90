namespace Solfa;

/// <summary>
/// Layers and their weights. The shape is code and only the weights are data, so a model file cannot make anything run.
/// Threads may share a network; each needs a <see cref="Workspace"/> of its own.
/// </summary>
internal sealed class Network
{
    private readonly List<Layer> _layers = [];

    /// <param name="outputs">The layers that are wanted; all that they depend on joins the network.</param>
    public Network(params ReadOnlySpan<Layer> outputs)
    {
        foreach (Layer output in outputs)
        {
            Visit(output);
        }
    }

    /// <summary>Every layer, after those that it reads.</summary>
    public IReadOnlyList<Layer> Layers => _layers;

    public IEnumerable<Convolution> Convolutions => _layers.OfType<Convolution>();

    /// <summary>How many earlier columns an output depends on.</summary>
    public int Past => _layers.Max(layer => layer.Past);

    /// <summary>How many later columns an output depends on.</summary>
    public int Future => _layers.Max(layer => layer.Future);

    public int WeightCount => Convolutions.Sum(layer => layer.Weights.Length + layer.Biases.Length);

    /// <summary>The work of running one column.</summary>
    public long MultiplyAddsPerColumn => Convolutions.Sum(layer => (long)layer.Size * layer.FanIn);

    /// <exception cref="SolfaException">The model does not fit this network.</exception>
    public void Load(ModelFile model, string prefix = "")
    {
        foreach ((int index, Convolution layer) in Convolutions.Index())
        {
            model.Numbers($"{prefix}{index}.weights", layer.Weights.Length).CopyTo(layer.Weights);
            model.Numbers($"{prefix}{index}.biases", layer.Biases.Length).CopyTo(layer.Biases);
        }
    }

    public void Save(ModelFile model, Precision precision = Precision.Half, string prefix = "")
    {
        foreach ((int index, Convolution layer) in Convolutions.Index())
        {
            model.Add($"{prefix}{index}.weights", layer.Weights, precision);
            model.Add($"{prefix}{index}.biases", layer.Biases);
        }
    }

    private void Visit(Layer layer)
    {
        if (_layers.Contains(layer))
        {
            return;
        }

        Layer[] sources = layer switch
        {
            Convolution convolution => [convolution.Source, .. convolution.Addends],
            MaxOverRows pool => [pool.Source],
            _ => [],
        };
        Array.ForEach(sources, Visit);
        _layers.Add(layer);
    }
}
