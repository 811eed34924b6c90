using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>Brings an index up to date with a folder: plan, read what changed, drop what is gone.</summary>
internal static class Indexer
{
    /// <summary>The folder's real path, so that two names for it do not give two sets of rows.</summary>
    /// <exception cref="SolfaException">There is no such folder.</exception>
    public static string RootOf(string folder)
    {
        if (Directory.Exists(folder))
        {
            return new PathSpeller().Respell(RealPath.Of(folder));
        }

        throw new SolfaException(
            FailureCause.NotFound,
            File.Exists(folder)
                ? $"{folder} is a file, but only a folder can be indexed."
                : $"The folder {folder} does not exist or its drive is unplugged, so nothing was changed.")
        { Path = folder };
    }

    public static async Task<IndexReport> RunAsync(
        Database database, string folder, IndexOptions options, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        var scan = new FolderScan(RootOf(folder), options.MountPoints());
        using var index = new IndexWriter(database);
        var plan = new IndexPlan(scan, index, options, cancellationToken);
        index.AddFolder(plan.Root);
        index.SetAway(plan.Departed.Select(row => row.Id), isAway: true);
        index.SetAway(plan.Returned, isAway: false);
        foreach ((int done, MusicFile file) in plan.ToName.Index())
        {
            cancellationToken.ThrowIfCancellationRequested();
            index.Name(file, file.TryReadTags());

            // Beside listening, this takes no time.
            progress?.Report(plan.ToRead.Count == 0 ? (double)done / plan.ToName.Count : 0);
        }

        var run = new IndexRun(plan, index, options, progress);
        if (plan.ToRead.Count > 0)
        {
            Task work = options.Workforce?.Invoke(run, cancellationToken) ?? WorkHereAsync(run, options, cancellationToken);
            await work.ConfigureAwait(false);
        }

        IndexReport report = run.Finish(scan);
        progress?.Report(1);
        return report;
    }

    private static async Task WorkHereAsync(IndexRun run, IndexOptions options, CancellationToken cancellationToken)
    {
        using ProcessPool? pool = options.ToolCommand is [_, ..] command ? new ProcessPool(command, options.MaxThreads) : null;
        int width = Math.Min(options.MaxThreads, run.Plan.ToRead.Count);
        await run.WorkAsync(pool ?? (ITrackReader)new TrackAnalyzer(), width, cancellationToken).ConfigureAwait(false);
    }
}
