using System.IO.Enumeration;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>Turns the FILE words of a command line into the recordings that they name.</summary>
internal static class InputFiles
{
    public const string StandardInput = "-";

    /// <summary>Replaces each folder with the audio files under it, in name order. A folder without any stays, to be reported.</summary>
    /// <exception cref="UsageException">A word is a mistyped option, or standard input is named twice.</exception>
    public static IReadOnlyList<string> Expand(IReadOnlyList<string> words)
    {
        if (words.FirstOrDefault(word => word is ['-', _, ..] && !Path.Exists(word)) is { } unknown)
        {
            throw new UsageException($"There is no option {unknown}.");
        }

        if (words.Count(word => word == StandardInput) > 1)
        {
            throw new UsageException("Standard input (-) can be read only once.");
        }

        return [.. words.SelectMany(word => Directory.Exists(word) ? Search(word).DefaultIfEmpty(word) : [word])];
    }

    /// <exception cref="SolfaException">It is not audio that can be read.</exception>
    public static AudioSource Open(string path, Terminal terminal) =>
        path == StandardInput ? AudioFile.Open(terminal.Input)
        : Directory.Exists(path) ? throw new SolfaException("The folder holds no audio files.")
        : AudioFile.Open(path);

    // Hidden files, such as the ._ companions that macOS leaves, are skipped. Links to folders are not followed: they can loop.
    private static IOrderedEnumerable<string> Search(string folder) =>
        new FileSystemEnumerable<string>(
            folder, (ref entry) => entry.ToSpecifiedFullPath(), new EnumerationOptions { RecurseSubdirectories = true })
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory,
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        }.Where(AudioFile.HasAudioExtension).Order(StringComparer.Ordinal);
}
