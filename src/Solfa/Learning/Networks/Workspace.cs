namespace Solfa;

/// <summary>The activations of a network for some columns at a time. Running it does not allocate.</summary>
internal sealed class Workspace
{
    // Whole cache lines of a stream's past are kept, which is quicker than exactly what is needed.
    private const int PastMultiple = 16;

    private readonly Network _network;
    private readonly bool _isStream;
    private readonly Layer[] _layers;
    private readonly Dictionary<Layer, Tensor> _tensors = [];
    private readonly Dictionary<Layer, IKernel> _kernels = [];

    /// <summary>A workspace for a batch, or for a sequence that is whole: what lies past its ends is zero.</summary>
    /// <param name="network">The network to run.</param>
    /// <param name="columns">A multiple of <see cref="Tensor.ColumnMultiple"/>.</param>
    public Workspace(Network network, int columns)
        : this(network, columns, isStream: false)
    {
    }

    private Workspace(Network network, int columns, bool isStream)
    {
        (_network, _isStream, _layers, Columns) = (network, isStream, [.. network.Layers], columns);
        foreach (Layer layer in _layers)
        {
            _tensors[layer] = new Tensor(layer.Rows, layer.Channels, columns, isStream ? PastReadOf(layer) : network.Reach);
            if (layer is not InputLayer)
            {
                _kernels[layer] = Compile(layer);
            }
        }
    }

    public int Columns { get; }

    /// <summary>Every layer, after those that it reads.</summary>
    public ReadOnlySpan<Layer> Layers => _layers;

    public Tensor this[Layer layer] => _tensors[layer];

    /// <summary>
    /// A workspace for one chunk of a stream after another, with the columns that came before in its tensors' margins, so that
    /// nothing is computed twice. Each layer lags behind the input by as much as it looks ahead. The outputs all lag by
    /// <see cref="Network.Future"/> columns, so no layer may read one.
    /// </summary>
    public static Workspace ForStream(Network network, int columns) => new(network, columns, isStream: true);

    /// <summary>Computes every layer from the inputs.</summary>
    public void Run() => Run(Columns);

    /// <summary>Computes the first columns of every layer from the inputs.</summary>
    public void Run(int columns)
    {
        foreach (Layer layer in _layers)
        {
            Run(layer, columns);
        }
    }

    /// <summary>Computes the first columns of one layer, unless it is an input.</summary>
    public void Run(Layer layer, int columns)
    {
        if (_kernels.TryGetValue(layer, out IKernel? kernel))
        {
            for (int row = 0; row < layer.Rows; row++)
            {
                kernel.Run(row, columns);
            }
        }
    }

    private IKernel Compile(Layer layer)
    {
        ShiftedTensor Read(Layer source) => new(this[source], ShiftBetween(layer, source));

        if (layer is MaxOverRows pool)
        {
            return new MaxOverRowsKernel(this[pool], Read(pool.Source));
        }

        if (layer is MaxFromRowUp upwards)
        {
            return new MaxFromRowUpKernel(this[upwards], Read(upwards.Source));
        }

        var convolution = (Convolution)layer;
        (Tensor source, int shift) = Read(convolution.Source);
        var addends = new ShiftedTensor[convolution.Addends.Length];
        for (int index = 0; index < addends.Length; index++)
        {
            addends[index] = Read(convolution.Addends[index]);
        }

        int[] offsets = convolution.OffsetsInto(source, layer.Rows, shift: shift);
        float floor = convolution.IsLinear ? float.MinValue : 0;
        return new ConvolutionKernel(this[layer], source, offsets, convolution.Weights, convolution.Biases, addends, floor);
    }

    /// <summary>How many columns from before a stream's chunk the other layers read of a layer.</summary>
    private int PastReadOf(Layer source)
    {
        int past = 0;
        foreach (Layer reader in _layers)
        {
            if (Array.IndexOf(reader.Sources, source) >= 0)
            {
                int earliestTap = reader is Convolution convolution && convolution.Source == source ? convolution.EarliestTap : 0;
                past = Math.Max(past, -(Math.Min(0, earliestTap) + ShiftBetween(reader, source)));
            }
        }

        return (past + PastMultiple - 1) / PastMultiple * PastMultiple;
    }

    private int ShiftBetween(Layer reader, Layer source) => _isStream ? LagOf(source) - LagOf(reader) : 0;

    private int LagOf(Layer layer) => _network.Outputs.Contains(layer) ? _network.Future : layer.Future;
}
