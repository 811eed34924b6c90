namespace Solfa.Catalog;

/// <summary>What one run of <see cref="MusicLibrary.IndexAsync"/> did.</summary>
public sealed class IndexReport
{
    internal IndexReport()
    {
    }

    /// <summary>The number of new or changed files that were listened to.</summary>
    public int Analyzed { get; internal set; }

    /// <summary>The number of files that were moved, copied or touched, and known by their content.</summary>
    public int Recognized { get; internal set; }

    /// <summary>The number of tracks whose files were as before, and were not opened.</summary>
    public int Unchanged { get; internal set; }

    /// <summary>The number of rows that were dropped because their files are gone.</summary>
    public int Removed { get; internal set; }

    /// <summary>The number of rows that were kept although their files were not found, as on an unplugged drive.</summary>
    public int OutOfReach { get; internal set; }

    /// <summary>The number of files that failed in an earlier run, have not changed, and were not opened.</summary>
    public int FailedBefore { get; internal set; }

    /// <summary>The files that failed in this run, in order of path.</summary>
    public IReadOnlyList<FailedFile> Failures { get; internal set; } = [];

    /// <summary>Sentences on what was passed over, such as a folder that may not be read.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];
}
