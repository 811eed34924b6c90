namespace Solfa.Cluster;

/// <summary>
/// One worker, whose key is its silo's address. Every call is answered within seconds, so that silence soon shows that the
/// worker, or the gateway to it, is gone, however long a file takes.
/// </summary>
[Alias("worker")]
internal interface IWorkerGrain : IGrainWithStringKey
{
    /// <summary>What the worker is, and whether it sees any of some files.</summary>
    [Alias("describe")]
    Task<WorkerDescription> DescribeAsync(SharedFile[] landmarks);

    /// <summary>Starts a job unless it is running, and waits a little for it.</summary>
    /// <returns>The answer's line of JSON, or null if it is not ready: ask again with the same job.</returns>
    [Alias("ask")]
    Task<string?> AskAsync(Job job);
}

/// <summary>A file in the shared folder, which machines may mount in different places.</summary>
/// <param name="Path">Its full path on the indexer's machine.</param>
/// <param name="RelativePath">Its path under the indexer's root, with forward slashes.</param>
/// <param name="Size">Its length in bytes.</param>
/// <param name="Identity">Guards against another file of that name and size.</param>
[GenerateSerializer, Immutable, Alias("file")]
internal sealed record SharedFile(string Path, string RelativePath, long Size, FileIdentity Identity);

[GenerateSerializer, Immutable, Alias("job")]
internal sealed record Job(Guid Id, SharedFile File, bool IsAnalysis, double[]? Cuts = null);

[GenerateSerializer, Immutable, Alias("description")]
internal sealed record WorkerDescription(string Model, int Jobs, bool SeesLandmarks);
