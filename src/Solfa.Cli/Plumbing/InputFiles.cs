using System.CommandLine;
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
    public static IReadOnlyList<string> Expand(IReadOnlyList<string> words, Command? verb = null, Action<string>? warn = null)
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

            paths.AddRange(File.Exists(word) ? [word] : Search(word, warn).Order(StringComparer.Ordinal).DefaultIfEmpty(word));
        }

        return paths;
    }

    public static string TitleOf(string path) => path == StandardInput ? "Untitled" : Path.GetFileNameWithoutExtension(path);

    /// <exception cref="SolfaException">It is not audio that can be read.</exception>
    public static AudioSource Open(string path, Terminal terminal) =>
        path == StandardInput ? AudioFile.Open(terminal.Input)
        : Directory.Exists(path) ? throw new SolfaException("The folder holds no audio files.")
        : AudioFile.Open(path);

    /// <summary>Reads a file that an option names, such as a model.</summary>
    /// <exception cref="SolfaException">It cannot be read. The sentence starts with its path.</exception>
    public static T Load<T>(string path, Func<Stream, T> load) => Blame.On(path, () =>
    {
        using Stream stream = InputFile.OpenRead(path);
        return load(stream);
    });

    private static IEnumerable<string> Search(string word, Action<string>? warn)
    {
        if (word != StandardInput && Directory.Exists(word))
        {
            var found = AudioFolder.Search(word);
            if (found.PassedOver.Count > 0)
            {
                warn?.Invoke($"{word}: {found.PassedOver}");
            }

            return found.Files;
        }

        string folder = Path.GetDirectoryName(word) ?? "", name = Path.GetFileName(word);
        var directory = new DirectoryInfo(folder.Length > 0 ? folder : ".");
        return name.AsSpan().ContainsAny('*', '?') && directory.Exists
            ? directory.EnumerateFiles(name, new EnumerationOptions()).Select(file => Path.Join(folder, file.Name))
                .Where(path => !InputFile.IsSpecial(path))
            : [];
    }
}
