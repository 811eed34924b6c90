using System.Runtime.ExceptionServices;

namespace Solfa;

/// <summary>
/// Queues of steps that some threads share. A queue's steps run in order and one at a time, and the longest queue is served
/// first. The caller is one of the threads, and runs steps whenever it would otherwise wait, so no more are busy than were
/// allowed.
/// </summary>
internal sealed class WorkQueues(int maxThreads)
{
    private readonly object _gate = new();
    private readonly List<StepQueue> _queues = [];
    private int _helpers;
    private ExceptionDispatchInfo? _failure;

    /// <summary>Adds a queue, and gives its number.</summary>
    public int Open()
    {
        lock (_gate)
        {
            _queues.Add(new StepQueue());
            return _queues.Count - 1;
        }
    }

    public void Add(int queue, Action step)
    {
        lock (_gate)
        {
            _queues[queue].Unfinished.Enqueue(step);
            if (_helpers < Math.Min(maxThreads - 1, _queues.Count))
            {
                _helpers++;
                ThreadPool.QueueUserWorkItem(_ => Help());
            }
        }
    }

    /// <summary>Works or waits until a queue has at most some unfinished steps. It throws what any step has thrown.</summary>
    public void WorkUntil(int queue, int mostSteps)
    {
        while (true)
        {
            StepQueue? claimed = null;
            lock (_gate)
            {
                while (_failure is null && _queues[queue].Unfinished.Count > mostSteps && (claimed = Claim()) is null)
                {
                    Monitor.Wait(_gate);
                }

                _failure?.Throw();
            }

            if (claimed is null)
            {
                return;
            }

            RunStep(claimed);
        }
    }

    /// <summary>Works or waits until every step is finished. It throws what any step has thrown.</summary>
    public void WorkUntilDone()
    {
        for (int queue = 0; queue < _queues.Count; queue++)
        {
            WorkUntil(queue, mostSteps: 0);
        }
    }

    private void Help()
    {
        while (true)
        {
            StepQueue? claimed;
            lock (_gate)
            {
                claimed = _failure is null ? Claim() : null;
                if (claimed is null)
                {
                    _helpers--;
                    return;
                }
            }

            RunStep(claimed);
        }
    }

    /// <summary>Takes the longest queue that has a step and that nobody is serving. The lock must be held.</summary>
    private StepQueue? Claim()
    {
        StepQueue? longest = null;
        foreach (StepQueue queue in _queues)
        {
            longest = queue.Running is null && queue.Unfinished.Count > (longest?.Unfinished.Count ?? 0) ? queue : longest;
        }

        longest?.Running = longest.Unfinished.Peek();
        return longest;
    }

    private void RunStep(StepQueue claimed)
    {
        ExceptionDispatchInfo? failure = null;
        try
        {
            claimed.Running!();
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }

        lock (_gate)
        {
            claimed.Unfinished.Dequeue();
            claimed.Running = null;
            _failure ??= failure;
            Monitor.PulseAll(_gate);
        }
    }

    private sealed class StepQueue
    {
        /// <summary>The running step is among them.</summary>
        public Queue<Action> Unfinished { get; } = [];

        public Action? Running { get; set; }
    }
}
