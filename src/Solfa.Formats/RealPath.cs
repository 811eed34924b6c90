namespace Solfa.Formats;

/// <summary>Where a path really leads.</summary>
public static class RealPath
{
    private const int MaxLinkDepth = 40;

    /// <summary>The full path with every symbolic link in it followed.</summary>
    public static string Of(string path) => Resolve(path, depth: 0);

    /// <summary>Whether a full path is the folder or lies under it, judged by its text alone.</summary>
    public static bool IsWithin(string path, string folder) =>
        path == folder || path.StartsWith(PrefixOf(folder), StringComparison.Ordinal);

    /// <summary>What the paths under a folder start with.</summary>
    internal static string PrefixOf(string folder) =>
        Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar;

    private static string Resolve(string path, int depth)
    {
        var file = new FileInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        if (file.DirectoryName is null || depth > MaxLinkDepth)
        {
            return file.FullName;
        }

        string folder = Resolve(file.DirectoryName, depth);
        return file.LinkTarget is { } target ? Resolve(Path.Combine(folder, target), depth + 1) : Path.Combine(folder, file.Name);
    }
}
