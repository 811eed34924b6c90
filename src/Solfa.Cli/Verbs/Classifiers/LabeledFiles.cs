using System.CommandLine;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>A recording with its class, and the group (such as an artist) that it shares with others, if any.</summary>
internal sealed record LabeledFile(string Path, string Label, string? Group);

/// <summary>
/// The DATA of <c>train</c> and <c>eval</c>: a folder with a subfolder for each class, or a table of files and labels.
/// </summary>
internal sealed class LabeledFiles
{
    private const int MaxFiles = 200_000;
    private const int MaxLabelLength = 200;

    private static readonly string[] LabelNames = ["label", "class", "genre", "species", "instrument", "chord", "category"];

    private readonly Argument<string> _data = new("DATA")
    {
        Description =
            "A folder with a subfolder for each class, or a CSV with audio and label columns (and group, to keep together).",
    };

    private readonly RecordingList _list;

    /// <summary>Adds DATA and its options to a verb.</summary>
    public LabeledFiles(Command verb, ListPurpose purpose = ListPurpose.Measuring)
    {
        verb.Add(_data);
        _list = new RecordingList(verb, purpose);
    }

    /// <exception cref="SolfaException">There are too many. It stops reading as soon as there are.</exception>
    public static T[] Limit<T>(IEnumerable<T> recordings) =>
        recordings.Take(MaxFiles + 1).ToArray() is { Length: <= MaxFiles } all
            ? all
            : throw new SolfaException($"There are more recordings than the limit of {MaxFiles}.");

    /// <summary>Where a path in a table leads.</summary>
    public string Locate(string cell, string tablePath) => _list.Locate(cell, tablePath);

    public string DataPath(ParseResult parsed) => parsed.GetRequiredValue(_data);

    /// <summary>Lists at least one file.</summary>
    /// <exception cref="SolfaException">DATA cannot be read, or names no recordings or too many.</exception>
    public IReadOnlyList<LabeledFile> Read(ParseResult parsed, Action<string> warn)
    {
        string data = DataPath(parsed);
        if (!Directory.Exists(data))
        {
            return Blame.On(data, () => ReadTable(data, parsed, warn));
        }

        _list.CheckUnused(parsed);
        return Blame.On(data, () => ReadFolder(data, warn));
    }

    private static LabeledFile[] ReadFolder(string folder, Action<string> warn)
    {
        // These options pass over hidden files and folders.
        var visible = new EnumerationOptions();
        string root = Path.GetFullPath(folder);
        LabeledFile[] files = Limit(Directory.EnumerateDirectories(root, "*", visible)
            .Order(StringComparer.Ordinal)
            .SelectMany(subfolder => InputFiles.Expand([subfolder]).Where(path => path != subfolder))
            .Select(path => FileAt(folder, Path.GetRelativePath(root, path))));
        if (files.Length == 0)
        {
            throw new SolfaException("The folder has no subfolders of recordings, one for each class.");
        }

        if (Directory.EnumerateFiles(root, "*", visible).Any(AudioFile.HasAudioExtension))
        {
            warn($"Recordings that lie in {folder} itself have no class, and are left out.");
        }

        return files;
    }

    /// <summary>A folder inside a class's folder, such as an artist's, is a group.</summary>
    private static LabeledFile FileAt(string folder, string relativePath)
    {
        string[] parts = relativePath.Split(Path.DirectorySeparatorChar);
        string? group = parts.Length > 2 ? TypedText.Normalize(parts[1]) : null;
        return new LabeledFile(Path.Combine(folder, relativePath), TypedText.Normalize(parts[0]), group);
    }

    private LabeledFile[] ReadTable(string path, ParseResult parsed, Action<string> warn)
    {
        LabeledFile[] files = _list.Read(path, LabelNames, parsed, warn)
            ?? throw new SolfaException("The table needs a header with the columns audio and label.");
        return Array.Find(files, file => file.Label.Length > MaxLabelLength) is { } wordy
            ? throw new SolfaException($"The label of {wordy.Path} is over the limit of {MaxLabelLength} letters.")
            : files;
    }
}
