using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>How a folder differs from its rows, judged by sizes and times without opening a recording.</summary>
internal sealed class IndexPlan
{
    private const int LandmarkCount = 16;

    // With this many of a drive's tracks missing for each one that is there, it is taken for another drive.
    private const int MissingOfAnotherDrive = 10;

    public IndexPlan(FolderScan scan, IndexWriter index, IndexOptions options, CancellationToken cancellationToken)
    {
        Root = scan.Root;
        string library =
            index.Folders().Where(folder => RealPath.IsWithin(Root, folder)).Append(Root).MinBy(folder => folder.Length)!;
        int lengthAbove = Path.GetDirectoryName(library)?.Length ?? 0;
        HashSet<long> seen = [];
        Dictionary<string, int> metOnVolume = [];
        foreach (MusicFile file in scan.Files().Select(file => file with { LengthAboveLibrary = lengthAbove }))
        {
            cancellationToken.ThrowIfCancellationRequested();
            RowState[] rows = index.StateOf(file);
            Place(file, rows, options);
            seen.UnionWith(rows.Select(row => row.Id));
            Returned.AddRange(rows.Where(row => row.IsAway).Select(row => row.Id));
            foreach (RowState row in rows.Where(row => row.HasSize && !row.IsAway))
            {
                metOnVolume[row.Volume] = metOnVolume.GetValueOrDefault(row.Volume) + 1;
            }
        }

        ILookup<bool, RowPlace> absent = index.Under(Root).Where(row => !seen.Contains(row.Id))
            .ToLookup(row => !options.Prune && (row.IsAway || scan.MayHide(row)));
        HashSet<string> swapped = [.. absent[false].CountBy(row => row.Volume)
            .Where(gone => !options.Prune && gone.Value > MissingOfAnotherDrive * metOnVolume.GetValueOrDefault(gone.Key))
            .Select(gone => gone.Key)];
        Departed = [.. absent[false].Where(row => swapped.Contains(row.Volume))];
        Deleted = [.. absent[false].Where(row => !swapped.Contains(row.Volume))];
        OutOfReach = [.. absent[true], .. Departed];
    }

    /// <summary>The folder's real path.</summary>
    public string Root { get; }

    /// <summary>The files that are new or changed, or whose rows another model made.</summary>
    public List<MusicFile> ToRead { get; } = [];

    /// <summary>The files whose rows lack only their tags, or have an edited cue sheet's.</summary>
    public List<MusicFile> ToName { get; } = [];

    /// <summary>A few files, by which another machine can tell that it sees the same folder.</summary>
    public List<MusicFile> Landmarks { get; } = [];

    /// <summary>Rows whose files are gone, unless they turn out to have moved.</summary>
    public IReadOnlyList<RowPlace> Deleted { get; }

    /// <summary>Rows whose files were not found but may well exist.</summary>
    public IReadOnlyList<RowPlace> OutOfReach { get; }

    /// <summary>Those of them whose drive seems to have given its place to another.</summary>
    public IReadOnlyList<RowPlace> Departed { get; }

    /// <summary>Rows that had departed, and whose files are back.</summary>
    public List<long> Returned { get; } = [];

    public int Unchanged { get; private set; }

    public int FailedBefore { get; private set; }

    private void Place(MusicFile file, RowState[] rows, IndexOptions options)
    {
        switch (rows)
        {
            case [{ IsCurrent: true, HasError: false } row, ..] when row.IsByThisListener || !options.RefreshKeysAndTempos:
                Unchanged += rows.Length;
                ToName.AddRange(row.IsNamed ? [] : [file]);
                break;
            case [{ IsCurrent: true, HasError: true }] when !options.RetryFailures:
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
