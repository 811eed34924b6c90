using System.Numerics.Tensors;

namespace Solfa;

/// <summary>The activations of a network for a fixed number of columns. On one thread, running it does not allocate.</summary>
internal sealed class Workspace
{
    private readonly Dictionary<Layer, Tensor> _tensors = [];
    private readonly (Layer Layer, Action<int> RunRow)[] _steps;
    private readonly ParallelOptions? _parallel;

    /// <param name="network">The network to run.</param>
    /// <param name="columns">A multiple of <see cref="ConvolutionKernel.ColumnMultiple"/>.</param>
    /// <param name="maxThreads">The threads that share each layer's rows.</param>
    public Workspace(Network network, int columns, int maxThreads = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(columns % ConvolutionKernel.ColumnMultiple, 0, nameof(columns));
        Columns = columns;
        Reach = network.Convolutions.Max(layer => layer.Taps.Max(tap => Math.Abs(tap.Column)));
        _parallel = maxThreads > 1 ? new ParallelOptions { MaxDegreeOfParallelism = maxThreads } : null;
        foreach (Layer layer in network.Layers)
        {
            _tensors[layer] = new Tensor(layer.Rows, layer.Channels, columns, Reach);
        }

        _steps = [.. network.Layers.Where(layer => layer is not InputLayer).Select(layer => (layer, Compile(layer)))];
    }

    public int Columns { get; }

    /// <summary>The farthest that any tap reaches along a line.</summary>
    public int Reach { get; }

    public Tensor this[Layer layer] => _tensors[layer];

    /// <summary>Computes every layer from the inputs.</summary>
    public void Run()
    {
        foreach ((Layer layer, Action<int> runRow) in _steps)
        {
            if (_parallel is not null && layer.Rows > 1)
            {
                Parallel.For(0, layer.Rows, _parallel, runRow);
                continue;
            }

            for (int row = 0; row < layer.Rows; row++)
            {
                runRow(row);
            }
        }
    }

    private Action<int> Compile(Layer layer)
    {
        if (layer is MaxOverRows pool)
        {
            return _ => Pool(this[pool.Source], this[pool].All);
        }

        var convolution = (Convolution)layer;
        int[] offsets = convolution.OffsetsInto(this[convolution.Source], layer.Rows);
        return row => Convolve(convolution, row, offsets.AsSpan(row * convolution.FanIn, convolution.FanIn));
    }

    private void Convolve(Convolution layer, int row, ReadOnlySpan<int> offsets)
    {
        Tensor target = this[layer];
        Span<float> lines = target.Row(row);
        ReadOnlySpan<float> biases = layer.Biases.AsSpan(layer.BiasStart(row), layer.Channels);
        for (int channel = 0; channel < biases.Length; channel++)
        {
            lines.Slice(channel * target.Stride, Columns).Fill(biases[channel]);
        }

        foreach (Layer addend in layer.Addends)
        {
            TensorPrimitives.Add(lines, this[addend].Row(addend.Rows == 1 ? 0 : row), lines);
        }

        ConvolutionKernel.Accumulate(target, row, layer.Weights, this[layer.Source], offsets, layer.IsLinear ? float.MinValue : 0);
    }

    private static void Pool(Tensor source, Span<float> largest)
    {
        source.Row(0).CopyTo(largest);
        for (int row = 1; row < source.Rows; row++)
        {
            TensorPrimitives.Max(largest, source.Row(row), largest);
        }
    }
}
