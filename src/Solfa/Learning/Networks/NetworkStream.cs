namespace Solfa;

/// <summary>
/// Runs a network along an endless sequence of input columns, a chunk at a time. Chunks overlap by all that an output depends
/// on, so the outputs do not depend on where chunks end. Columns before the start and after the end are zero.
/// With several threads, one chunk runs in the background while the caller fills the next.
/// </summary>
internal sealed class NetworkStream
{
    private readonly Tensor _input;
    private readonly Tensor _filling;
    private readonly int _past;
    private readonly int _future;
    private readonly Action<int> _onOutput;
    private Task _running = Task.CompletedTask;
    private int _runningEnd;
    private int _filled;

    /// <param name="network">A network with one input.</param>
    /// <param name="chunkColumns">About how many new columns to gather for each run: more is faster but takes memory.</param>
    /// <param name="onOutput">Called on the caller's thread for each column in turn, with its place in <see cref="Workspace"/>.</param>
    /// <param name="maxThreads">The threads that share the work.</param>
    public NetworkStream(Network network, int chunkColumns, Action<int> onOutput, int maxThreads = 1)
    {
        const int Multiple = ConvolutionKernel.ColumnMultiple;
        (_past, _future, _onOutput) = (network.Past, network.Future, onOutput);
        Workspace = new Workspace(network, (_past + chunkColumns + _future + Multiple - 1) / Multiple * Multiple, maxThreads);
        _input = Workspace[network.Layers.OfType<InputLayer>().Single()];
        _filling = maxThreads > 1 ? new Tensor(_input.Rows, _input.Channels, _input.Columns, Workspace.Reach) : _input;
        _filled = _past;
    }

    public Workspace Workspace { get; }

    /// <summary>The most columns that can be written but not yet given out.</summary>
    public int MaxPendingColumns => (RunsInBackground ? 2 : 1) * Workspace.Columns;

    private bool RunsInBackground => _filling != _input;

    /// <summary>Takes the next column, given row by row and channel by channel.</summary>
    public void Write(ReadOnlySpan<float> column)
    {
        _filling.WriteColumn(_filled++, column);
        if (_filled == _filling.Columns)
        {
            RunChunk();
        }
    }

    /// <summary>Gives every output that can be known now, without waiting for the chunk to fill.</summary>
    public void Drain()
    {
        RunChunk();
        GiveOutputs();
    }

    /// <summary>Ends the sequence and gives the remaining outputs.</summary>
    public void Flush()
    {
        var silence = new float[_input.Rows * _input.Channels];
        for (int column = 0; column < _future; column++)
        {
            Write(silence);
        }

        Drain();
    }

    private void RunChunk()
    {
        int end = _filled - _future;
        if (end <= _past)
        {
            return;
        }

        GiveOutputs();
        _runningEnd = end;
        if (RunsInBackground)
        {
            _filling.All.CopyTo(_input.All);
            _running = Task.Run(Workspace.Run);
        }
        else
        {
            Workspace.Run();
            GiveOutputs();
        }

        // The overlap starts the next chunk.
        Span<float> lines = _filling.All;
        for (int start = 0; start < lines.Length; start += _filling.Stride)
        {
            lines.Slice(start + end - _past, _past + _future).CopyTo(lines[start..]);
        }

        _filled = _past + _future;
    }

    private void GiveOutputs()
    {
        _running.GetAwaiter().GetResult();
        for (int column = _past; column < _runningEnd; column++)
        {
            _onOutput(column);
        }

        _runningEnd = 0;
    }
}
