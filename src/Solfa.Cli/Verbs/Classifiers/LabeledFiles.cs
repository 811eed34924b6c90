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

    private static readonly Column Audio = Column.Text("audio", "file", "filename", "path", "recording");
    private static readonly Column Label = Column.Text("label", "class", "genre", "species", "instrument", "chord", "category");
    private static readonly Column Group = Column.Text("group", "artist").Optional();
    private static readonly Column Split = Column.Text("split").Optional();
    private static readonly Column Set = Column.Text("set").Optional();

    private readonly Argument<string> _data = new("DATA")
    {
        Description =
            "A folder with a subfolder for each class, or a CSV with audio and label columns (and group, to keep together).",
    };

    private readonly Option<string> _split =
        new("--split") { Description = "Only the rows with this in their split column.", HelpName = "NAME" };
    private readonly Option<string> _set =
        new("--set") { Description = "Only the rows with this in their set column.", HelpName = "NAME" };

    /// <summary>Adds DATA and its options to a verb.</summary>
    public LabeledFiles(Command verb)
    {
        verb.Add(_data);
        verb.Add(_split);
        verb.Add(_set);
    }

    public string DataPath(ParseResult parsed) => parsed.GetRequiredValue(_data);

    /// <summary>Lists at least one file.</summary>
    /// <exception cref="SolfaException">DATA cannot be read, or names no recordings or too many.</exception>
    public IReadOnlyList<LabeledFile> Read(ParseResult parsed, Action<string> warn)
    {
        string data = DataPath(parsed);
        (string? split, string? set) = (parsed.GetValue(_split), parsed.GetValue(_set));
        if (Directory.Exists(data) && (split ?? set) is not null)
        {
            throw new UsageException("--split and --set choose rows of a CSV, but DATA is a folder.");
        }

        try
        {
            LabeledFile[] files =
                [.. (Directory.Exists(data) ? ReadFolder(data, warn) : ReadTable(data, split, set, warn)).Take(MaxFiles + 1)];
            return files.Length switch
            {
                0 when Directory.Exists(data) =>
                    throw new SolfaException("The folder has no subfolders of recordings, one for each class."),
                0 => throw new SolfaException($"The table has no rows{((split ?? set) is null ? "" : " of that split or set")}."),
                > MaxFiles => throw new SolfaException($"There are more recordings than the limit of {MaxFiles}."),
                _ => files,
            };
        }
        catch (SolfaException error)
        {
            throw new SolfaException($"{data}: {error.Message}", error);
        }
    }

    /// <summary>A folder inside a class's folder, such as an artist's, is a group.</summary>
    private static IEnumerable<LabeledFile> ReadFolder(string folder, Action<string> warn)
    {
        string root = Path.GetFullPath(folder);
        foreach (string subfolder in Directory.EnumerateDirectories(root, "*", new EnumerationOptions())
            .Order(StringComparer.Ordinal))
        {
            foreach (string path in InputFiles.Expand([subfolder]).Where(path => path != subfolder))
            {
                string[] parts = Path.GetRelativePath(root, path).Split(Path.DirectorySeparatorChar);
                yield return new LabeledFile(Path.Combine([folder, .. parts]), parts[0], parts.Length > 2 ? parts[1] : null);
            }
        }

        if (Directory.EnumerateFiles(root, "*", new EnumerationOptions()).Any(AudioFile.HasAudioExtension))
        {
            warn($"Recordings that lie in {folder} itself have no class, and are left out.");
        }
    }

    private static IEnumerable<LabeledFile> ReadTable(string path, string? split, string? set, Action<string> warn)
    {
        var table = Table.Read(path, Audio, Label, Group, Split, Set);
        if (table.Warning is { } warning)
        {
            warn(warning);
        }

        // Without a header, any second column would pass for the labels.
        if (!table.HasHeader)
        {
            throw new SolfaException("The table needs a header with the columns audio and label.");
        }

        return table.Rows.Where(row => Matches(row, Split, split) && Matches(row, Set, set)).Select(row => new LabeledFile(
            Locate(row.Text(Audio), Path.GetDirectoryName(path) is [_, ..] folder ? folder : "."),
            row.Text(Label) is { Length: <= MaxLabelLength } label
                ? label
                : throw row.Invalid(Label, $"is over {MaxLabelLength} letters long"),
            row.Has(Group) ? row.Text(Group).ToUpperInvariant() : null));
    }

    private static bool Matches(TableRow row, Column column, string? wanted) =>
        wanted is null || row.Text(column).Equals(wanted, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Paths start from the table's folder, or failing that from the current one, and may have been typed on Windows.
    /// </summary>
    private static string Locate(string cell, string folder)
    {
        string portable = cell.Replace('\\', '/');
        string[] places = [Path.Combine(folder, cell), Path.Combine(folder, portable), Path.Combine(".", portable)];
        return places.FirstOrDefault(File.Exists, places[0]);
    }
}
