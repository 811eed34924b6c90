using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>Checks the paths given to -o before any work is done, and writes them afterwards.</summary>
internal static class OutputFiles
{
    /// <summary>Stands for an input's name without its extension.</summary>
    public const string NamePlaceholder = "{name}";

    public static string For(string pattern, string input)
    {
        string name = input == InputFiles.StandardInput ? "stdin" : Path.GetFileNameWithoutExtension(input);
        return pattern.Replace(NamePlaceholder, name, StringComparison.Ordinal);
    }

    /// <summary>Whether a path stands for a file for each input.</summary>
    public static bool HasPlaceholder(string path) => path.Contains(NamePlaceholder, StringComparison.Ordinal);

    public static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    /// <summary>Writes a file whole, and says so if one of the user's own had to make way for it.</summary>
    public static void Write(Terminal terminal, string path, Action<Stream> write)
    {
        if (AtomicFile.Write(path, write) is { } kept)
        {
            terminal.Report($"{path} held something that Solfa did not write, which is now {kept}.");
        }
    }

    /// <exception cref="UsageException">An output has an unknown extension or no folder, is an input, or comes twice.</exception>
    public static void Check(
        IReadOnlyList<string> outputs, IEnumerable<string> inputs, IReadOnlyCollection<string>? extensions = null)
    {
        // Windows and macOS ignore letter case in names.
        StringComparer comparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        HashSet<string> read = new(inputs.Where(File.Exists).Select(RealPath.Of), comparer), written = new(comparer);
        foreach (string output in outputs)
        {
            string? fault = output switch
            {
                "" => "the path is empty",
                _ when read.Contains(RealPath.Of(output)) => "it is one of the inputs",
                _ when extensions?.Contains(ExtensionOf(output)) == false => WrongExtension(ExtensionOf(output), extensions),
                _ when !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(output))) => "its folder does not exist",
                _ when !written.Add(RealPath.Of(output)) =>
                    $"several results would go there; use {NamePlaceholder} in the path, for inputs whose names differ",
                _ => null,
            };
            if (fault is not null)
            {
                throw new UsageException($"Cannot write {output}: {fault}.");
            }
        }
    }

    private static string WrongExtension(string extension, IReadOnlyCollection<string> extensions) =>
        $"its extension must be {(extensions.Count > 1 ? "one of " : "")}{string.Join(", ", extensions)}"
        + (extension == ".json" ? "; for JSON, add --json and redirect the output" : "");
}
