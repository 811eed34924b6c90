namespace Solfa;

/// <summary>
/// Runs a network along an endless sequence of input columns, a chunk at a time. The outputs do not depend on where chunks end.
/// Columns before the start and after the end are zero. With several threads, one chunk runs in the background while the caller
/// takes the outputs of the one before and fills the next.
/// </summary>
internal sealed class NetworkStream
{
    private readonly Network _network;
    private readonly Action<int> _onOutput;
    private readonly Workspace _workspace;
    private readonly Tensor _filling;

    // Only where chunks run in the background: the caller's own copies of the outputs.
    private readonly Dictionary<Layer, Tensor>? _outputs;
    private Task _running = Task.CompletedTask;
    private int _runningColumns;
    private int _filled;
    private int _outputsToSkip;

    /// <param name="network">A network with one input.</param>
    /// <param name="onOutput">
    /// Called on the caller's thread for each column in turn, with its place in <see cref="Output"/>.
    /// </param>
    /// <param name="maxThreads">The threads that share the work.</param>
    public NetworkStream(Network network, Action<int> onOutput, int maxThreads = 1)
    {
        // One thread does best with what fits its cache; several need chunks that are worth sharing out.
        const int SharedChunkColumns = 10 * Tensor.ColumnMultiple;
        (_network, _onOutput) = (network, onOutput);
        _workspace = Workspace.ForStream(network, maxThreads > 1 ? SharedChunkColumns : Tensor.ColumnMultiple, maxThreads);
        _filling = maxThreads > 1 ? CreateTensor(network.Input) : _workspace[network.Input];
        _outputs = maxThreads > 1 ? network.Outputs.ToDictionary(layer => layer, CreateTensor) : null;

        // Hidden layers answer silence with their biases, so the silence before the start must really be run.
        _outputsToSkip = network.Past + network.Future;
        WriteSilence(network.Past);
        RunChunk();
    }

    /// <summary>The most columns that can be written but not yet given out.</summary>
    public int MaxPendingColumns => ((_outputs is null ? 1 : 2) * _workspace.Columns) + _network.Future;

    /// <summary>Where the callback finds the values of one of the network's outputs.</summary>
    public Tensor Output(Layer layer) => _outputs?[layer] ?? _workspace[layer];

    /// <summary>Takes the next column, given row by row and channel by channel.</summary>
    public void Write(ReadOnlySpan<float> column)
    {
        _filling.WriteColumn(_filled, column);
        Advance(1);
    }

    /// <summary>Takes the first columns of a tensor.</summary>
    public void Write(Tensor block, int columns)
    {
        for (int start = 0, count; start < columns; start += count)
        {
            count = Math.Min(columns - start, _filling.Columns - _filled);
            block.CopyColumns(start, count, _filling, _filled);
            Advance(count);
        }
    }

    /// <summary>Gives every output that can be known now, without waiting for the chunk to fill.</summary>
    public void Drain()
    {
        RunChunk();
        if (_outputs is not null)
        {
            GiveOutputs(CollectRunningChunk(_outputs));
        }
    }

    /// <summary>Ends the sequence and gives the remaining outputs.</summary>
    public void Flush()
    {
        WriteSilence(_network.Future);
        Drain();
    }

    private Tensor CreateTensor(Layer layer) => new(layer.Rows, layer.Channels, _workspace.Columns);

    private void WriteSilence(int columns)
    {
        var silence = new float[_network.Input.Size];
        for (int column = 0; column < columns; column++)
        {
            Write(silence);
        }
    }

    private void Advance(int columns)
    {
        if ((_filled += columns) == _filling.Columns)
        {
            RunChunk();
        }
    }

    private void RunChunk()
    {
        int columns = _filled;
        _filled = 0;
        if (columns > 0 && _outputs is not null)
        {
            RunInBackground(columns, _outputs);
        }
        else if (columns > 0)
        {
            _workspace.Run(columns);
            GiveOutputs(columns);
        }
    }

    private void RunInBackground(int columns, Dictionary<Layer, Tensor> outputs)
    {
        int finishedColumns = CollectRunningChunk(outputs);
        _filling.CopyColumns(0, columns, _workspace[_network.Input], 0);
        (_running, _runningColumns) = (Task.Run(() => _workspace.Run(columns)), columns);
        GiveOutputs(finishedColumns);
    }

    /// <summary>Waits for the chunk in the background, copies its outputs, and gives their number.</summary>
    private int CollectRunningChunk(Dictionary<Layer, Tensor> outputs)
    {
        _running.GetAwaiter().GetResult();
        int columns = _runningColumns;
        _runningColumns = 0;
        foreach ((Layer layer, Tensor copy) in outputs)
        {
            _workspace[layer].CopyColumns(0, columns, copy, 0);
        }

        return columns;
    }

    private void GiveOutputs(int columns)
    {
        int skipped = Math.Min(columns, _outputsToSkip);
        _outputsToSkip -= skipped;
        for (int column = skipped; column < columns; column++)
        {
            _onOutput(column);
        }
    }
}
