namespace Solfa.Tests;

/// <summary>A folder that is deleted with its contents at the end of a test.</summary>
internal sealed class TempFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("solfa-test-").FullName;

    /// <summary>The path of a file in the folder, whose parent folders are made.</summary>
    public string this[string name]
    {
        get
        {
            string path = Path.Combine(Root, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            return path;
        }
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
