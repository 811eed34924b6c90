namespace Solfa;

/// <summary>
/// Runs a network along an endless sequence of input columns, a chunk at a time. Chunks overlap by all that an output depends
/// on, so the outputs do not depend on where chunks end. Columns before the start and after the end are zero.
/// </summary>
internal sealed class NetworkStream
{
    private readonly Tensor _input;
    private readonly int _past;
    private readonly int _future;
    private readonly Action<int> _onOutput;
    private int _filled;

    /// <param name="network">A network with one input.</param>
    /// <param name="chunkColumns">About how many new columns to gather for each run: more is faster but takes memory.</param>
    /// <param name="onOutput">Called for each input column in turn, with its place in <see cref="Workspace"/>.</param>
    /// <param name="maxThreads">The threads that share the work.</param>
    public NetworkStream(Network network, int chunkColumns, Action<int> onOutput, int maxThreads = 1)
    {
        const int Multiple = ConvolutionKernel.ColumnMultiple;
        (_past, _future, _onOutput) = (network.Past, network.Future, onOutput);
        Workspace = new Workspace(network, (_past + chunkColumns + _future + Multiple - 1) / Multiple * Multiple, maxThreads);
        _input = Workspace[network.Layers.OfType<InputLayer>().Single()];
        _filled = _past;
    }

    public Workspace Workspace { get; }

    /// <summary>Takes the next column, given row by row and channel by channel.</summary>
    public void Write(ReadOnlySpan<float> column)
    {
        _input.WriteColumn(_filled++, column);
        if (_filled == _input.Columns)
        {
            Drain();
        }
    }

    /// <summary>Gives every output that can be known now, without waiting for the chunk to fill.</summary>
    public void Drain()
    {
        int end = _filled - _future;
        if (end <= _past)
        {
            return;
        }

        Workspace.Run();
        for (int column = _past; column < end; column++)
        {
            _onOutput(column);
        }

        Span<float> lines = _input.All;
        for (int start = 0; start < lines.Length; start += _input.Stride)
        {
            lines.Slice(start + end - _past, _past + _future).CopyTo(lines[start..]);
        }

        _filled = _past + _future;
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
}
