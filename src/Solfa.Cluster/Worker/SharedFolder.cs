using Solfa.Catalog;
using Solfa.Formats;

namespace Solfa.Cluster;

/// <summary>The only folder that a worker reads from.</summary>
internal sealed class SharedFolder(string root)
{
    private readonly string _root = RealPath.Of(root);

    /// <summary>How an indexer names a file to the workers.</summary>
    public SharedFile Share(string path, long size) =>
        new(path, Path.GetRelativePath(_root, path).Replace(Path.DirectorySeparatorChar, '/'), size);

    /// <summary>The file's real path here. Null if there is none, or if ".." or a link leads out of the folder.</summary>
    public string? Locate(SharedFile file) => Locate(file.Path, file.Size) ?? Locate(file.RelativePath, file.Size);

    private string? Locate(string path, long size)
    {
        try
        {
            // Even looking at a path elsewhere can be too much: on Windows it can be another machine's.
            string named = Path.GetFullPath(path, _root);
            return RealPath.IsWithin(named, _root) && RealPath.Of(named) is var real && RealPath.IsWithin(real, _root)
                && size > 0 && MusicFile.Of(new FileInfo(real))?.Size == size
                ? real
                : null;
        }
        catch (Exception error) when (error is ArgumentException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
