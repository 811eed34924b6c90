namespace Solfa.Catalog;

/// <summary>Settings for <see cref="MusicLibrary.IndexAsync"/>.</summary>
public sealed record IndexOptions : AnalysisOptions
{
    /// <summary>
    /// The program and arguments that run the solfa command of the same version, such as <c>["solfa"]</c>. Files are then read
    /// in child processes, and one that crashes the native decoder is only recorded. Without it they are read in this process.
    /// </summary>
    public IReadOnlyList<string>? ToolCommand { get; init; }

    /// <summary>Whether to drop every track under the folder that is not found, even where a drive seems unplugged.</summary>
    public bool Prune { get; init; }

    /// <summary>Whether to read files again that failed before and have not changed.</summary>
    public bool RetryFailures { get; init; }

    /// <summary>Whether to listen again to tracks whose key and tempo another version of Solfa found.</summary>
    public bool RefreshKeysAndTempos { get; init; }

    /// <summary>Does the work in place of this machine's cores.</summary>
    internal Func<IndexRun, CancellationToken, Task>? Workforce { get; init; }

    /// <summary>Told of each failure as it happens.</summary>
    public Action<FailedFile>? OnFailure { get; init; }

    /// <summary>Lists where drives are mounted.</summary>
    internal Func<IReadOnlySet<string>> MountPoints { get; init; } = FolderScan.CurrentMountPoints;
}
