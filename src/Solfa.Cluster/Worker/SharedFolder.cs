using Solfa.Catalog;
using Solfa.Formats;

namespace Solfa.Cluster;

/// <summary>The only folder that a worker reads from.</summary>
internal sealed class SharedFolder(string root)
{
    private readonly string _root = RealPath.Of(root);

    /// <summary>How an indexer names a file to the workers.</summary>
    /// <exception cref="SolfaException">The file cannot be read.</exception>
    public SharedFile Share(string path, long size, bool readsAll = false) => new(
        path, Path.GetRelativePath(_root, path).Replace(Path.DirectorySeparatorChar, '/'), size, FileIdentity.Of(path, readsAll));

    /// <summary>
    /// Files by which a worker can tell that it has the right folder. Those that cannot be read are no use for that.
    /// </summary>
    public SharedFile[] ShareLandmarks(IEnumerable<MusicFile> files)
    {
        List<SharedFile> landmarks = [];
        foreach (MusicFile file in files)
        {
            try
            {
                SharedFile shared = Share(file.Path, file.Size);
                landmarks.Add(shared with { Identity = shared.Identity with { Modified = null } });
            }
            catch (SolfaException)
            {
                // Its own job reports it.
            }
        }

        return [.. landmarks];
    }

    /// <summary>
    /// The file's real path here. Null if there is none, if it is another, or if ".." or a link leads out of the folder.
    /// </summary>
    public string? Locate(SharedFile file) => Locate(file.Path, file) ?? Locate(file.RelativePath, file);

    private string? Locate(string path, SharedFile file)
    {
        try
        {
            // Even looking at a path elsewhere can be too much: on Windows it can be another machine's.
            string named = Path.GetFullPath(path, _root);
            return RealPath.IsWithin(named, _root) && RealPath.Of(named) is var real && RealPath.IsWithin(real, _root)
                && file.Size > 0 && MusicFile.Of(new FileInfo(real))?.Size == file.Size && file.Identity.Matches(real)
                ? real
                : null;
        }
        catch (Exception error) when (error is SolfaException or ArgumentException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
