using System.Collections.Concurrent;
using Solfa.Catalog;

namespace Solfa.Cluster;

/// <summary>Runs a worker's jobs, with the same reader that indexes on one machine.</summary>
internal sealed class Workbench(SharedFolder folder, ITrackReader reader, int jobs, CancellationToken stopping)
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan UnclaimedLife = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<Guid, Task<TrackAnswer>> _running = [];

    public WorkerDescription Describe(SharedFile[] landmarks) =>
        new(TrackAnalyzer.Model, jobs, landmarks.Length == 0 || landmarks.Any(file => folder.Locate(file) is not null));

    /// <inheritdoc cref="IWorkerGrain.AskAsync"/>
    public async Task<string?> AskAsync(Job job)
    {
        Task<TrackAnswer> answer = _running.GetOrAdd(job.Id, _ => Start(job));
        try
        {
            string line = (await answer.WaitAsync(LongestWait)).ToLine();
            _running.TryRemove(job.Id, out _);
            return line;
        }
        catch (TimeoutException)
        {
            return null;
        }
    }

    private Task<TrackAnswer> Start(Job job)
    {
        TrackStep step = job.IsAnalysis ? TrackStep.Analyze : TrackStep.Hash;
        Task<TrackAnswer> answer = Task.Run(() => folder.Locate(job.File) is { } path
            ? reader.AskAsync(new TrackRequest(step, path, job.File.Size) { Cuts = job.Cuts }, stopping)
            : Task.FromResult(new TrackAnswer(Obstacle: "The worker has no such file under its root, or another of that name.")));
        _ = ForgetUnclaimedAsync(job.Id, answer);
        return answer;
    }

    /// <summary>An indexer that has died never fetches its answers.</summary>
    private async Task ForgetUnclaimedAsync(Guid job, Task answer)
    {
        await answer.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.Delay(UnclaimedLife, CancellationToken.None).ConfigureAwait(false);
        _running.TryRemove(job, out _);
    }
}
