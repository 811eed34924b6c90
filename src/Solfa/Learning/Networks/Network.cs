namespace Solfa;

/// <summary>
/// Layers and their weights. The shape is code and only the weights are data, so a model file cannot make anything run.
/// Threads may share a network; each needs a <see cref="Workspace"/> of its own.
/// </summary>
internal sealed class Network
{
    private readonly List<Layer> _layers = [];
    private readonly List<Convolution> _convolutions = [];

    /// <param name="outputs">The layers that are wanted; all that they depend on joins the network.</param>
    public Network(params Layer[] outputs)
    {
        Outputs = outputs;
        foreach (Layer output in outputs)
        {
            Visit(output);
            (Past, Future) = (Math.Max(Past, output.Past), Math.Max(Future, output.Future));
        }
    }

    /// <summary>Every layer, after those that it reads.</summary>
    public IReadOnlyList<Layer> Layers => _layers;

    public IReadOnlyList<Convolution> Convolutions => _convolutions;

    /// <summary>The first input, which in most networks is the only one.</summary>
    public Layer Input => _layers[0];

    public IReadOnlyList<Layer> Outputs { get; }

    /// <summary>How many earlier columns an output depends on.</summary>
    public int Past { get; }

    /// <summary>How many later columns an output depends on.</summary>
    public int Future { get; }

    /// <summary>The farthest that any tap reaches along a line.</summary>
    public int Reach => Convolutions.Max(layer => layer.Taps.Max(tap => Math.Abs(tap.Column)));

    public int WeightCount => Convolutions.Sum(layer => layer.Weights.Length + layer.Biases.Length);

    /// <summary>The work of running one column.</summary>
    public long MultiplyAddsPerColumn => Convolutions.Sum(layer => layer.MultiplyAddsPerColumn);

    /// <exception cref="SolfaException">The model does not fit this network.</exception>
    public void Load(ModelFile model, string prefix = "")
    {
        for (int index = 0; index < _convolutions.Count; index++)
        {
            Convolution layer = _convolutions[index];
            model.Numbers($"{prefix}{index}.weights", layer.Weights.Length).CopyTo(layer.Weights);
            model.Numbers($"{prefix}{index}.biases", layer.Biases.Length).CopyTo(layer.Biases);
        }
    }

    public void Save(ModelFile model, Precision precision = Precision.Half, string prefix = "")
    {
        for (int index = 0; index < _convolutions.Count; index++)
        {
            Convolution layer = _convolutions[index];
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

        Array.ForEach(layer.Sources, Visit);
        _layers.Add(layer);
        if (layer is Convolution convolution)
        {
            _convolutions.Add(convolution);
        }
    }
}
