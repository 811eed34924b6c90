namespace Solfa;

/// <summary>
/// Runs a network along an endless sequence of input columns, a chunk at a time. The outputs depend neither on where chunks end
/// nor on the number of threads. Columns before the start and after the end are zero.
/// </summary>
internal sealed class NetworkStream
{
    private readonly Network _network;
    private readonly Action<int> _onOutput;
    private readonly IChunkRunner _runner;
    private int _filled;
    private int _outputsToSkip;

    /// <param name="network">A network with one input.</param>
    /// <param name="onOutput">Called on the caller's thread for each column, with its place in <see cref="Output"/>.</param>
    /// <param name="maxThreads">The threads that share the work.</param>
    public NetworkStream(Network network, Action<int> onOutput, int maxThreads = 1)
    {
        (_network, _onOutput) = (network, onOutput);
        _runner = maxThreads > 1
            ? new ParallelChunkRunner(network, GiveOutputs, maxThreads)
            : new SerialChunkRunner(network, GiveOutputs);

        // Hidden layers answer silence with their biases, so the silence before the start must really be run.
        _outputsToSkip = network.Past + network.Future;
        WriteSilence(network.Past);
        SubmitChunk();
    }

    /// <summary>The most columns that can be written but not yet given out.</summary>
    public int MaxPendingColumns => _runner.MaxPendingColumns + _network.Future;

    /// <summary>Where the callback finds the values of one of the network's outputs.</summary>
    public Tensor Output(Layer layer) => _runner.Output(layer);

    /// <summary>Takes the next column, given row by row and channel by channel.</summary>
    public void Write(ReadOnlySpan<float> column)
    {
        _runner.Input.WriteColumn(_filled, column);
        Advance(1);
    }

    /// <summary>Takes the first columns of a tensor.</summary>
    public void Write(Tensor block, int columns)
    {
        for (int start = 0, count; start < columns; start += count)
        {
            count = Math.Min(columns - start, _runner.Input.Columns - _filled);
            block.CopyColumns(start, count, _runner.Input, _filled);
            Advance(count);
        }
    }

    /// <summary>Gives every output that can be known now, without waiting for the chunk to fill.</summary>
    public void Drain()
    {
        SubmitChunk();
        _runner.Drain();
    }

    /// <summary>Ends the sequence and gives the remaining outputs.</summary>
    public void Flush()
    {
        WriteSilence(_network.Future);
        Drain();
    }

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
        _filled += columns;
        if (_filled == _runner.Input.Columns)
        {
            SubmitChunk();
        }
    }

    private void SubmitChunk()
    {
        if (_filled > 0)
        {
            _runner.Submit(_filled);
            _filled = 0;
        }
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
