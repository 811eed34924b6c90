using Solfa.Formats;

namespace Solfa.Catalog;

/// <summary>Walks a folder for audio files, and remembers the places that it could not see into.</summary>
/// <param name="root">The folder's real path.</param>
/// <param name="mountPoints">Where drives are mounted now.</param>
internal sealed class FolderScan(string root, IReadOnlySet<string> mountPoints)
{
    private static readonly EnumerationOptions Listing = new() { IgnoreInaccessible = false, AttributesToSkip = 0 };
    private static readonly string[] SystemFolders =
        ["$RECYCLE.BIN", "System Volume Information", "lost+found", "@eaDir", "#recycle"];

    private readonly HashSet<string> _unseen = [];
    private readonly List<string> _warnings = [];
    private bool _foundAudio;

    public string Root => root;

    public IReadOnlyList<string> Warnings => _warnings;

    public PassedOverFiles PassedOver { get; } = new();

    public static IReadOnlySet<string> CurrentMountPoints() => DriveInfo.GetDrives().Select(drive => drive.Name).ToHashSet();

    /// <summary>The audio files, in name order.</summary>
    public IEnumerable<MusicFile> Files()
    {
        string? volume = mountPoints.Where(mount => RealPath.IsWithin(root, mount)).MaxBy(mount => mount.Length);
        return Walk(new DirectoryInfo(root), volume ?? "");
    }

    /// <summary>
    /// Whether a file that the walk did not meet may well exist. An unplugged drive leaves an empty folder or none, just as
    /// deleting does, but it also leaves the table of mounts.
    /// </summary>
    public bool MayHide(RowPlace row)
    {
        if (!_foundAudio || (RealPath.IsWithin(row.Volume, root) && !mountPoints.Contains(row.Volume)))
        {
            return true;
        }

        string? place = row.Path;
        while (place is not null && !_unseen.Contains(place))
        {
            place = Path.GetDirectoryName(place);
        }

        return place is not null;
    }

    /// <summary>Such as .Trash and macOS's ._ companions, but not ".38 Special" or "...And Justice for All".</summary>
    private static bool IsHousekeeping(string name) =>
        (name is ['.', var second, ..] && (char.IsAsciiLetter(second) || second == '_')) || SystemFolders.Contains(name);

    private IEnumerable<MusicFile> Walk(DirectoryInfo folder, string volume)
    {
        FileSystemInfo[] entries = List(folder);
        FileInfo[] files = [.. entries.OfType<FileInfo>().Where(file => !IsHousekeeping(file.Name))];
        Dictionary<string, CueTrack[]> cues = CueSheets.Read(
            files.Where(file => CueSheets.IsSheet(file.Name)),
            [.. files.Select(file => file.Name).Where(AudioFile.HasAudioExtension)],
            _warnings.Add);
        foreach (FileSystemInfo entry in entries)
        {
            if (IsHousekeeping(entry.Name))
            {
                _unseen.Add(entry.FullName);
            }
            else if (entry is DirectoryInfo { LinkTarget: not null })
            {
                Pass(entry, "it is a link to a folder, which can be indexed under its own name");
            }
            else if (entry is DirectoryInfo inner)
            {
                foreach (MusicFile file in Walk(inner, mountPoints.Contains(inner.FullName) ? inner.FullName : volume))
                {
                    yield return file;
                }
            }
            else if (AudioFile.HasAudioExtension(entry.Name))
            {
                if (Describe((FileInfo)entry, volume) is { } file)
                {
                    _foundAudio = true;
                    yield return file with { Cue = cues.GetValueOrDefault(entry.Name, []) };
                }
            }
            else if (!CueSheets.IsSheet(entry.Name))
            {
                PassedOver.Add(entry.Name);
            }
        }
    }

    private MusicFile? Describe(FileInfo entry, string volume)
    {
        var file = MusicFile.Of(entry, volume);
        if (file is null)
        {
            Pass(entry, "it leads to no file that can be read");
        }

        return file;
    }

    private FileSystemInfo[] List(DirectoryInfo folder)
    {
        try
        {
            return [.. folder.EnumerateFileSystemInfos("*", Listing).OrderBy(entry => entry.Name, StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Pass(folder, error is UnauthorizedAccessException ? "permission to read it was denied" : "it could not be read");
            return [];
        }
    }

    private void Pass(FileSystemInfo entry, string reason)
    {
        // .NET cannot open a name whose bytes it had to replace.
        reason = entry.Name.Contains('\uFFFD', StringComparison.Ordinal) ? "its name is not valid UTF-8" : reason;
        _unseen.Add(entry.FullName);
        _warnings.Add($"{entry.FullName} was passed over: {reason}.");
    }
}
