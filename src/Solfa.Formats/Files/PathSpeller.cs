namespace Solfa.Formats;

/// <summary>
/// Spells paths as the disk has them, where they were typed in another Unicode form, with other spaces or in another letter case.
/// An instance lists each folder once, and serves one thread.
/// </summary>
public sealed class PathSpeller
{
    private readonly Dictionary<string, ILookup<string, string>> _namesInFolder = [];

    /// <summary>The full path. A name that is there as typed, or that none or several resemble, stays as it is.</summary>
    public string Respell(string path)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path is [_, ':', ..] ? path.ToUpperInvariant() : path;
        }

        (string folder, string name) = (Respell(parent), Path.GetFileName(path));
        if (!_namesInFolder.TryGetValue(folder, out ILookup<string, string>? names))
        {
            _namesInFolder[folder] = names = NamesIn(folder).ToLookup(TypedText.Normalize, StringComparer.OrdinalIgnoreCase);
        }

        return Path.Combine(folder, names[TypedText.Normalize(name)].ToArray() is [var only] ? only : name);
    }

    private static string[] NamesIn(string folder)
    {
        try
        {
            return [.. new DirectoryInfo(folder).EnumerateFileSystemInfos().Select(entry => entry.Name)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
