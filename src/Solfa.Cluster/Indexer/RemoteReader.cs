using Solfa.Catalog;

namespace Solfa.Cluster;

/// <summary>A worker has failed, through no fault of the file that it had.</summary>
internal sealed class WorkerLostException(Exception? cause = null) : Exception("The worker does not answer.", cause);

/// <summary>Reads files on one worker.</summary>
internal sealed class RemoteReader(IWorkerGrain worker, SharedFolder folder, SharedFile[] landmarks) : ITrackReader
{
    /// <exception cref="WorkerLostException">The worker does not answer.</exception>
    public Task<WorkerDescription> DescribeAsync(CancellationToken cancellationToken) =>
        CallAsync(() => worker.DescribeAsync(landmarks), cancellationToken);

    /// <exception cref="WorkerLostException">The worker does not answer, or has lost the shared folder.</exception>
    public async Task<TrackAnswer> AskAsync(TrackRequest request, CancellationToken cancellationToken)
    {
        // A copy whose time differs is taken only on a hash of the whole file, which is worth reading only then.
        TrackAnswer answer = await AskAsync(request, readsAll: false, cancellationToken);
        answer = answer.Obstacle is null ? answer : await AskAsync(request, readsAll: true, cancellationToken);

        // A worker whose mount has dropped would otherwise fail every file that is left, faster than the others can read them.
        return answer.Obstacle is null || (await DescribeAsync(cancellationToken)).SeesLandmarks
            ? answer
            : throw new WorkerLostException();
    }

    private async Task<TrackAnswer> AskAsync(TrackRequest request, bool readsAll, CancellationToken cancellationToken)
    {
        SharedFile file;
        try
        {
            file = await Task.Run(() => folder.Share(request.Path, request.Size, readsAll), cancellationToken);
        }
        catch (SolfaException error)
        {
            return new TrackAnswer(Obstacle: error.Message);
        }

        var job = new Job(Guid.NewGuid(), file, request.Step == TrackStep.Analyze, request.Cuts);
        string? line = null;
        while (line is null)
        {
            line = await CallAsync(() => worker.AskAsync(job), cancellationToken);
        }

        return TrackAnswer.Parse(line);
    }

    private static async Task<T> CallAsync<T>(Func<Task<T>> call, CancellationToken cancellationToken)
    {
        try
        {
            return await call().WaitAsync(cancellationToken);
        }
        catch (Exception error) when (!cancellationToken.IsCancellationRequested)
        {
            throw new WorkerLostException(error);
        }
    }
}
