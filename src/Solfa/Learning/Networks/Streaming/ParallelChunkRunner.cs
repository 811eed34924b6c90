using System.Collections.Concurrent;

namespace Solfa;

/// <summary>
/// Runs consecutive chunks side by side, each whole on one thread. A layer needs only the last few columns that the chunk before
/// it made of the layer below, so threads follow one another like a wave and nothing is computed twice. The caller is one of
/// the threads: rather than wait for a chunk, it runs another.
/// </summary>
internal sealed class ParallelChunkRunner : IChunkRunner
{
    private const int ChunkColumns = Tensor.ColumnMultiple;

    // The caller could not feed any more.
    private const int MostThreads = 6;

    private readonly Network _network;
    private readonly Action<int> _onChunk;
    private readonly Dictionary<Layer, SharedPast> _pasts;
    private readonly Dictionary<Layer, Tensor> _outputs;
    private readonly Slot[] _slots;
    private readonly ConcurrentQueue<Slot> _waiting = [];
    private readonly Worker _caller;
    private readonly Worker[] _helpers;
    private long _submitted;
    private long _handedOver;

    public ParallelChunkRunner(Network network, Action<int> onChunk, int maxThreads)
    {
        int threads = Math.Min(maxThreads, MostThreads);
        (_network, _onChunk) = (network, onChunk);
        _pasts = network.Layers.ToDictionary(layer => layer, _ => new SharedPast());
        _outputs = network.Outputs.ToDictionary(layer => layer, CreateTensor);
        _slots = new Slot[(2 * threads) + 1];
        _caller = new Worker(this);
        _helpers = new Worker[threads - 1];
        for (int index = 0; index < _helpers.Length; index++)
        {
            _helpers[index] = new Worker(this);
        }
    }

    public Tensor Input => SlotOf(_submitted).Input;

    public int MaxPendingColumns => _slots.Length * ChunkColumns;

    public Tensor Output(Layer layer) => _outputs[layer];

    public void Submit(int columns)
    {
        Slot slot = SlotOf(_submitted);
        (slot.Chunk, slot.Columns) = (_submitted++, columns);
        slot.Done.Reset();
        _waiting.Enqueue(slot);
        Array.Find(_helpers, helper => helper.IsIdle)?.Start();
        if (_submitted - _handedOver == _slots.Length)
        {
            HandOverOldest();
        }
    }

    public void Drain()
    {
        while (_handedOver < _submitted)
        {
            HandOverOldest();
        }
    }

    private static Tensor CreateTensor(Layer layer) => new(layer.Rows, layer.Channels, ChunkColumns);

    private Slot SlotOf(long chunk) => _slots[chunk % _slots.Length] ??=
        new Slot(CreateTensor(_network.Input), _network.Outputs.ToDictionary(layer => layer, CreateTensor));

    private void HandOverOldest()
    {
        Slot slot = SlotOf(_handedOver++);
        while (!slot.Done.IsSet && _waiting.TryDequeue(out Slot? other))
        {
            _caller.Run(other);
        }

        slot.Done.Wait();
        foreach ((Layer layer, Tensor output) in slot.Outputs)
        {
            output.CopyColumns(0, slot.Columns, _outputs[layer], 0);
        }

        _onChunk(slot.Columns);
    }

    /// <summary>The input and outputs of a chunk that is under way.</summary>
    private sealed record Slot(Tensor Input, Dictionary<Layer, Tensor> Outputs)
    {
        public long Chunk { get; set; }

        public int Columns { get; set; }

        public ManualResetEventSlim Done { get; } = new();
    }

    /// <summary>
    /// One thread's part. Chunks are taken in order and run at once, so none waits for one that nobody is running.
    /// </summary>
    private sealed class Worker(ParallelChunkRunner runner) : IThreadPoolWorkItem
    {
        private volatile bool _isBusy;
        private Workspace? _workspace;

        public bool IsIdle => !_isBusy;

        public void Start()
        {
            _isBusy = true;
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }

        public void Execute()
        {
            while (runner._waiting.TryDequeue(out Slot? slot))
            {
                Run(slot);
            }

            _isBusy = false;
        }

        public void Run(Slot slot)
        {
            _workspace ??= Workspace.ForStream(runner._network, ChunkColumns);
            slot.Input.CopyColumns(0, slot.Columns, _workspace[runner._network.Input], 0);
            foreach (Layer layer in _workspace.Layers)
            {
                _workspace.Run(layer, slot.Columns);
                runner._pasts[layer].Exchange(slot.Chunk, _workspace[layer], slot.Columns);
            }

            foreach ((Layer layer, Tensor output) in slot.Outputs)
            {
                _workspace[layer].CopyColumns(0, slot.Columns, output, 0);
            }

            slot.Done.Set();
        }
    }
}
