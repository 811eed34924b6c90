using Solfa.Catalog;

namespace Solfa.Cluster;

/// <summary>
/// Keeps every worker in the cluster busy with a run's files. Each has a shift, which lasts until it fails or leaves; its files
/// then go back to the run, and it gets a new shift for as long as it is listed. Only the indexer writes rows, so each is
/// written once.
/// </summary>
internal sealed class Dispatcher(IndexRun run, IGrainFactory grains, SharedFolder folder, Action<string> report)
{
    private static readonly TimeSpan RollCallPeriod = TimeSpan.FromSeconds(1);

    private readonly SharedFile[] _landmarks = folder.ShareLandmarks(run.Plan.Landmarks);
    private readonly Dictionary<SiloAddress, Shift> _shifts = [];
    private readonly Dictionary<SiloAddress, string> _unfit = [];
    private volatile bool _isEnding;

    /// <exception cref="SolfaException">Every worker is unfit for this run, or the index cannot be written.</exception>
    public async Task RunAsync(IMembershipTable members, CancellationToken cancellationToken)
    {
        try
        {
            while (!run.Completion.IsCompleted)
            {
                await CollectEndedShiftsAsync();
                if (await ListAsync(members, cancellationToken) is { } workers)
                {
                    await AssignAsync(workers);
                }

                await Task.WhenAny(run.Completion, Task.Delay(RollCallPeriod, cancellationToken));
                cancellationToken.ThrowIfCancellationRequested();
            }
        }
        finally
        {
            _isEnding = true;
            await Task.WhenAll(_shifts.Values.Select(shift => shift.EndAsync()));
        }
    }

    /// <summary>Null while Redis is away, which need not stop the workers that are known.</summary>
    private static async Task<HashSet<SiloAddress>?> ListAsync(IMembershipTable members, CancellationToken cancellationToken)
    {
        try
        {
            MembershipTableData table = await members.ReadAllAsync(cancellationToken);
            return [.. table.Members.Select(row => row.Item1)
                .Where(entry => entry.Status == SiloStatus.Active).Select(entry => entry.SiloAddress)];
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return null;
        }
    }

    private async Task CollectEndedShiftsAsync()
    {
        foreach ((SiloAddress worker, Shift shift) in _shifts.Where(pair => pair.Value.Work.IsCompleted).ToList())
        {
            _shifts.Remove(worker);
            shift.Stop.Dispose();
            if (await shift.Work is not { } fault)
            {
                _unfit.Remove(worker);
            }
            else if (_unfit.TryAdd(worker, fault))
            {
                report($"Worker {worker.Endpoint} is left out: {fault}.");
            }
        }
    }

    private async Task AssignAsync(HashSet<SiloAddress> workers)
    {
        if (workers.Count > 0 && workers.All(worker => _unfit.ContainsKey(worker) && !_shifts.ContainsKey(worker)))
        {
            throw new SolfaException(FailureCause.Unavailable, $"No worker can be used: {_unfit[workers.First()]}.");
        }

        await Task.WhenAll(_shifts.Where(pair => !workers.Contains(pair.Key)).Select(pair => pair.Value.EndAsync()));
        foreach (SiloAddress worker in workers.Where(worker => !_shifts.ContainsKey(worker)))
        {
            var stop = new CancellationTokenSource();
            _shifts[worker] = new Shift(WorkAsync(worker, stop.Token), stop);
        }
    }

    /// <returns>Why the worker is unfit for this run, if it is.</returns>
    private async Task<string?> WorkAsync(SiloAddress worker, CancellationToken stop)
    {
        var reader = new RemoteReader(grains.GetGrain<IWorkerGrain>(worker.ToParsableString()), folder, _landmarks);
        bool hasBegun = false;
        try
        {
            WorkerDescription description = await reader.DescribeAsync(stop);
            if (FaultOf(description) is { } fault)
            {
                return fault;
            }

            hasBegun = true;
            report($"Worker {worker.Endpoint} takes {description.Jobs} at a time.");

            // One more than it can read keeps its cores busy while answers travel.
            await run.WorkAsync(reader, description.Jobs + 1, stop);
        }
        catch (Exception error) when (error is WorkerLostException or OperationCanceledException)
        {
            if (hasBegun && !_isEnding)
            {
                report($"Lost touch with worker {worker.Endpoint}; its files go back into the queue.");
            }
        }

        return null;
    }

    private static string? FaultOf(WorkerDescription worker) =>
        worker.Model != TrackAnalyzer.Model ? "it runs another version of Solfa"
        : !worker.SeesLandmarks ? "it does not see these files under its --root, which must be the same folder as the indexer's"
        : null;

    private sealed record Shift(Task<string?> Work, CancellationTokenSource Stop)
    {
        public async Task EndAsync()
        {
            await Stop.CancelAsync();
            await Work;
        }
    }
}
