using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>Checks the paths given to -o before any work is done.</summary>
internal static class OutputFiles
{
    /// <summary>Stands for an input's name without its extension.</summary>
    public const string NamePlaceholder = "{name}";

    public static string For(string pattern, string input) => pattern.Replace(
        NamePlaceholder, input == InputFiles.StandardInput ? "stdin" : Path.GetFileNameWithoutExtension(input), StringComparison.Ordinal);

    public static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    /// <exception cref="UsageException">An output has an unknown extension, has no folder, is an input, or would be written twice.</exception>
    public static void Check(IReadOnlyList<string> outputs, IEnumerable<string> inputs, IReadOnlyCollection<string>? extensions = null)
    {
        if (outputs.Count == 0)
        {
            return;
        }

        // Windows and macOS ignore letter case in names.
        StringComparer comparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        HashSet<string> read = new(inputs.Where(File.Exists).Select(RealPath.Of), comparer), written = new(comparer);
        foreach (string output in outputs)
        {
            string? fault =
                output.Length == 0 ? "the path is empty"
                : read.Contains(RealPath.Of(output)) ? "it is one of the inputs"
                : extensions?.Contains(ExtensionOf(output)) == false ? $"its extension must be one of {string.Join(", ", extensions)}"
                : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(output))) ? "its folder does not exist"
                : !written.Add(RealPath.Of(output)) ? $"several results would go there; use {NamePlaceholder} in the path, for inputs whose names differ"
                : null;
            if (fault is not null)
            {
                throw new UsageException($"Cannot write {output}: {fault}.");
            }
        }
    }
}
