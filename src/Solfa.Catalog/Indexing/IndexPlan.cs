namespace Solfa.Catalog;

/// <summary>How a folder differs from its rows, judged by sizes and times without opening a file.</summary>
internal sealed class IndexPlan
{
    private const int LandmarkCount = 16;

    public IndexPlan(FolderScan scan, IndexWriter index, IndexOptions options, CancellationToken cancellationToken)
    {
        Root = scan.Root;
        HashSet<long> seen = [];
        foreach (MusicFile file in scan.Files())
        {
            cancellationToken.ThrowIfCancellationRequested();
            RowState? row = index.StateOf(file);
            Place(file, row, options.RetryFailures);
            if (row is not null)
            {
                seen.Add(row.Id);
            }
        }

        ILookup<bool, RowPlace> absent = index.Under(Root).Where(row => !seen.Contains(row.Id))
            .ToLookup(row => !options.Prune && scan.MayHide(row));
        (OutOfReach, Deleted) = ([.. absent[true]], [.. absent[false]]);
    }

    /// <summary>The folder's real path.</summary>
    public string Root { get; }

    /// <summary>The files that are new or changed, or whose rows another model made.</summary>
    public List<MusicFile> ToRead { get; } = [];

    /// <summary>A few files, by which another machine can tell that it sees the same folder.</summary>
    public List<MusicFile> Landmarks { get; } = [];

    /// <summary>Rows whose files are gone, unless they turn out to have moved.</summary>
    public IReadOnlyList<RowPlace> Deleted { get; }

    /// <summary>Rows whose files were not found but may well exist.</summary>
    public IReadOnlyList<RowPlace> OutOfReach { get; }

    public int Unchanged { get; private set; }

    public int FailedBefore { get; private set; }

    private void Place(MusicFile file, RowState? row, bool retryFailures)
    {
        switch (row)
        {
            case { IsCurrent: true, HasError: false }:
                Unchanged++;
                break;
            case { IsCurrent: true } when !retryFailures:
                FailedBefore++;
                break;
            default:
                ToRead.Add(file);
                break;
        }

        if (Landmarks.Count < LandmarkCount && file.Size > 0)
        {
            Landmarks.Add(file);
        }
    }
}
