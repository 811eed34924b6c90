namespace Solfa.Catalog;

/// <summary>A file that could not be indexed.</summary>
public sealed class FailedFile
{
    internal FailedFile(string path, string reason) => (Path, Reason) = (path, reason);

    /// <summary>The file's full path.</summary>
    public string Path { get; }

    /// <summary>One sentence that names the cause.</summary>
    public string Reason { get; }
}
