using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>What one run of <see cref="MusicLibrary.IndexAsync"/> did.</summary>
public sealed class IndexReport
{
    internal IndexReport()
    {
    }

    /// <summary>The number of new or changed tracks that were listened to.</summary>
    public int AnalyzedCount { get; internal init; }

    /// <summary>The number of tracks that were moved, copied or touched, and known by their content.</summary>
    public int RecognizedCount { get; internal init; }

    /// <summary>The number of tracks whose files were as before, and were not listened to.</summary>
    public int UnchangedCount { get; internal init; }

    /// <summary>The number of files among those whose tags were read, as an index of an older Solfa needs.</summary>
    public int TaggedCount { get; internal init; }

    /// <summary>The files that are neither recordings nor cue sheets.</summary>
    public PassedOverFiles PassedOver { get; internal init; } = new();

    /// <summary>The number of rows that were dropped because their files are gone.</summary>
    public int RemovedCount { get; internal init; }

    /// <summary>The number of rows that were kept although their files were not found, as on an unplugged drive.</summary>
    public int OutOfReachCount { get; internal init; }

    /// <summary>The number of files that failed in an earlier run, have not changed, and were not opened.</summary>
    public int FailedBeforeCount { get; internal init; }

    /// <summary>The files that failed in this run, in order of path.</summary>
    public IReadOnlyList<FailedFile> Failures { get; internal init; } = [];

    /// <summary>Sentences on what was passed over, such as a folder that may not be read.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
