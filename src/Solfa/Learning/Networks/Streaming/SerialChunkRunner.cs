namespace Solfa;

/// <summary>Runs each chunk at once, on the caller's thread. Its chunks are small enough to stay in the cache.</summary>
internal sealed class SerialChunkRunner(Network network, Action<int> onChunk) : IChunkRunner
{
    private readonly Workspace _workspace = Workspace.ForStream(network, Tensor.ColumnMultiple);

    public Tensor Input => field ??= _workspace[network.Input];

    public int MaxPendingColumns => _workspace.Columns;

    public Tensor Output(Layer layer) => _workspace[layer];

    public void Submit(int columns)
    {
        _workspace.Run(columns);
        foreach (Layer layer in _workspace.Layers)
        {
            Tensor tensor = _workspace[layer];
            tensor.CopyColumns(columns - tensor.Reach, tensor.Reach, tensor, -tensor.Reach);
        }

        onChunk(columns);
    }

    public void Drain()
    {
    }
}
