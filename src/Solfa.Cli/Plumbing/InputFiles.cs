using System.CommandLine;
using System.IO.Enumeration;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>Turns the FILE words of a command line into the recordings that they name.</summary>
internal static class InputFiles
{
    public const string StandardInput = "-";

    /// <summary>
    /// Replaces each folder with the audio files under it, and each pattern such as *.mp3, which Windows' shells leave as it is,
    /// with its matches, in name order. One that gives no files stays, to be reported.
    /// </summary>
    /// <exception cref="UsageException">A word is a mistyped option of the verb, or standard input is named twice.</exception>
    public static IReadOnlyList<string> Expand(IReadOnlyList<string> words, Command? verb = null)
    {
        List<string> paths = [];
        foreach (string word in words)
        {
            if (word is ['-', _, ..] && !Path.Exists(word))
            {
                throw new UsageException(ParseErrors.UnknownOption(word, verb));
            }

            if (word == StandardInput && paths.Contains(word))
            {
                throw new UsageException("Standard input (-) can be read only once.");
            }

            paths.AddRange(File.Exists(word) ? [word] : Search(word).Order(StringComparer.Ordinal).DefaultIfEmpty(word));
        }

        return paths;
    }

    public static string TitleOf(string path) => path == StandardInput ? "Untitled" : Path.GetFileNameWithoutExtension(path);

    /// <exception cref="SolfaException">It is not audio that can be read.</exception>
    public static AudioSource Open(string path, Terminal terminal) =>
        path == StandardInput ? AudioFile.Open(terminal.Input)
        : Directory.Exists(path) ? throw new SolfaException("The folder holds no audio files.")
        : AudioFile.Open(path);

    private static IEnumerable<string> Search(string word)
    {
        if (word != StandardInput && Directory.Exists(word))
        {
            return SearchFolder(word);
        }

        string folder = Path.GetDirectoryName(word) ?? "", name = Path.GetFileName(word);
        var directory = new DirectoryInfo(folder.Length > 0 ? folder : ".");
        return name.AsSpan().ContainsAny('*', '?') && directory.Exists
            ? directory.EnumerateFiles(name, new EnumerationOptions()).Select(file => Path.Join(folder, file.Name))
            : [];
    }

    // Hidden files, such as the ._ companions that macOS leaves, are skipped. Links to folders are not followed: they can loop.
    private static IEnumerable<string> SearchFolder(string folder) =>
        new FileSystemEnumerable<string>(
            folder, (ref entry) => entry.ToSpecifiedFullPath(), new EnumerationOptions { RecurseSubdirectories = true })
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory,
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        }.Where(AudioFile.HasAudioExtension);
}
