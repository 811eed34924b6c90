namespace Solfa;

/// <summary>Runs each chunk at once, on the caller's thread. Its chunks are small enough to stay in the cache.</summary>
internal sealed class SerialChunkRunner(Network network, Action<int> onChunk) : IChunkRunner
{
    private readonly Workspace _workspace = Workspace.ForStream(network, Tensor.ColumnMultiple);
    private int _lastColumns;

    public Tensor Input => field ??= _workspace[network.Input];

    public int MaxPendingColumns => _workspace.Columns;

    public Tensor Output(Layer layer) => _workspace[layer];

    public void Submit(int columns)
    {
        foreach (Layer layer in _workspace.Layers)
        {
            // Moved just before they are overwritten, a layer's lines come into the cache only once for both jobs.
            if (layer is not InputLayer)
            {
                KeepPast(_workspace[layer], _lastColumns);
                _workspace.Run(layer, columns);
            }
        }

        KeepPast(Input, _lastColumns = columns);
        onChunk(columns);
    }

    public void Drain()
    {
    }

    /// <summary>Moves the end of a chunk into the margin, where the next chunk's taps find it.</summary>
    private static void KeepPast(Tensor tensor, int columns) =>
        tensor.CopyColumns(columns - tensor.Reach, tensor.Reach, tensor, -tensor.Reach);
}
