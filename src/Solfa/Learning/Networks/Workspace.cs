namespace Solfa;

/// <summary>The activations of a network for some columns at a time. On one thread, running it does not allocate.</summary>
internal sealed class Workspace
{
    // Whole cache lines of a stream's past are kept, which is quicker than exactly what is needed.
    private const int PastMultiple = 16;

    private readonly Network _network;
    private readonly bool _isStream;
    private readonly Dictionary<Layer, Activation> _activations = [];
    private readonly List<IKernel> _kernels = [];
    private readonly ParallelOptions? _parallel;

    /// <summary>A workspace for a batch, or for a sequence that is whole: what lies past its ends is zero.</summary>
    /// <param name="network">The network to run.</param>
    /// <param name="columns">A multiple of <see cref="Tensor.ColumnMultiple"/>.</param>
    public Workspace(Network network, int columns)
        : this(network, columns, isStream: false, maxThreads: 1)
    {
    }

    private Workspace(Network network, int columns, bool isStream, int maxThreads)
    {
        (_network, _isStream, Columns) = (network, isStream, columns);
        _parallel = maxThreads > 1 ? new ParallelOptions { MaxDegreeOfParallelism = maxThreads } : null;
        foreach (Layer layer in network.Layers)
        {
            int reach = isStream ? PastReadOf(layer) : network.Reach;
            _activations[layer] = new Activation(new Tensor(layer.Rows, layer.Channels, columns, reach), reach);
            if (layer is not InputLayer)
            {
                _kernels.Add(Compile(layer));
            }
        }
    }

    public int Columns { get; }

    public Tensor this[Layer layer] => _activations[layer].Tensor;

    /// <summary>
    /// A workspace that carries on where its last run ended, so that nothing is computed twice. Each layer lags behind the input
    /// by as much as it looks ahead. The outputs all lag by <see cref="Network.Future"/> columns, so no layer may read one.
    /// </summary>
    public static Workspace ForStream(Network network, int columns, int maxThreads) =>
        new(network, columns, isStream: true, maxThreads);

    /// <summary>Computes every layer from the inputs.</summary>
    public void Run() => Run(Columns);

    /// <summary>Computes the first columns of every layer from the inputs.</summary>
    public void Run(int columns)
    {
        foreach (IKernel kernel in _kernels)
        {
            if (_parallel is not null && kernel.Target.Rows > 1)
            {
                RunInParallel(kernel, columns, _parallel);
                continue;
            }

            for (int row = 0; row < kernel.Target.Rows; row++)
            {
                kernel.Run(row, columns);
            }
        }

        foreach (Activation activation in _activations.Values)
        {
            if (_isStream && activation.Reach > 0)
            {
                activation.Tensor.KeepBefore(columns, activation.Reach);
            }
        }
    }

    private static void RunInParallel(IKernel kernel, int columns, ParallelOptions options) =>
        Parallel.For(0, kernel.Target.Rows, options, row => kernel.Run(row, columns));

    private IKernel Compile(Layer layer)
    {
        ShiftedTensor Read(Layer source) => new(this[source], ShiftBetween(layer, source));

        if (layer is MaxOverRows pool)
        {
            return new MaxOverRowsKernel(this[pool], Read(pool.Source));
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
        foreach (Layer reader in _network.Layers)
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

    private sealed record Activation(Tensor Tensor, int Reach);
}
