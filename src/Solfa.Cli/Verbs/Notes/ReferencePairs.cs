using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>A recording, or another tool's table for it, and the file of reference values; null where there is none.</summary>
internal sealed record ReferencePair(string Subject, string? Reference, bool IsRecording);

/// <summary>Finds what the DATA of <c>eval pitch</c>, <c>melody</c> or <c>notes</c> names, and each one's reference.</summary>
internal static class ReferencePairs
{
    private static readonly string[] TableExtensions = [".tsv", ".csv", ".txt", ".lab", ".f0"];
    private static readonly Column Audio = Column.Text("audio", "file", "path", "recording");
    private static readonly Column Label = Column.Text("label", "reference", "annotation");
    private static readonly Column Task = Column.Text("task").Optional();
    private static readonly Column Set = Column.Text("set").Optional();
    private static readonly Column Split = Column.Text("split").Optional();

    /// <summary>Whether DATA is a list of recordings, rather than a recording, an estimate or a folder.</summary>
    public static bool IsList(string data, string? reference) => reference is null && IsTable(data) && !Directory.Exists(data);

    /// <param name="data">A recording, an estimate, or a folder of either.</param>
    /// <param name="reference">A reference, or a folder of them; by default, each lies beside its recording.</param>
    public static ReferencePair[] Find(string data, string? reference)
    {
        string[] subjects = [.. InputFiles.Expand([data])];
        if (Directory.Exists(data) && subjects is [var only] && only == data && reference is not null)
        {
            subjects = [.. Directory.EnumerateFiles(data).Where(IsTable).Order(StringComparer.Ordinal).DefaultIfEmpty(data)];
        }

        if (reference is not null && !Directory.Exists(reference))
        {
            return subjects.Length == 1
                ? [new ReferencePair(subjects[0], reference, !IsTable(subjects[0]))]
                : throw new UsageException("With a folder to score, --reference must be a folder too.");
        }

        Dictionary<string, ILookup<string, string>> tablesOfFolder = [];
        return Array.ConvertAll(subjects, subject =>
        {
            string folder = reference ?? Path.GetDirectoryName(subject) ?? "", name = Path.GetFileNameWithoutExtension(subject);
            ILookup<string, string> tables = tablesOfFolder[folder] = tablesOfFolder.GetValueOrDefault(folder) ?? TablesIn(folder);

            // The MIREX sets call the reference of NAME.wav NAMEREF.txt.
            return new ReferencePair(subject, tables[name].Concat(tables[$"{name}REF"]).FirstOrDefault(), !IsTable(subject));
        });
    }

    /// <summary>Reads a table of recordings and references, whose paths start from its folder.</summary>
    /// <exception cref="SolfaException">It cannot be read, or no row is wanted.</exception>
    public static ReferencePair[] ReadList(string path, string task, string? set, string? split)
    {
        Table table = Table.Read(path, Audio, Label, Task, Set, Split);
        if (!table.HasHeader)
        {
            throw new SolfaException("The file has no audio and label columns; to score it as an estimate, add --reference.");
        }

        static bool Admits(TableRow row, Column column, string? wanted) =>
            wanted is null || !row.Has(column) || row.Text(column).Equals(wanted, StringComparison.OrdinalIgnoreCase);
        string Locate(string cell) => Path.Combine(Path.GetDirectoryName(path) ?? "", cell.Replace('\\', '/'));
        ReferencePair[] pairs =
        [
            .. table.Rows.Where(row => Admits(row, Task, task) && Admits(row, Set, set) && Admits(row, Split, split ?? "test"))
                .Select(row => new ReferencePair(Locate(row.Text(Audio)), Locate(row.Text(Label)), IsRecording: true)),
        ];
        return pairs.Length > 0 ? pairs : throw new SolfaException($"The list has no rows for {task} in that set and split.");
    }

    private static bool IsTable(string path) => TableExtensions.Contains(OutputFiles.ExtensionOf(path));

    private static ILookup<string, string> TablesIn(string folder) =>
        (Directory.Exists(Path.Combine(folder, ".")) ? Directory.EnumerateFiles(folder.Length > 0 ? folder : ".") : [])
            .Where(IsTable)
            .OrderBy(path => Array.IndexOf(TableExtensions, OutputFiles.ExtensionOf(path)))
            .ThenBy(path => path, StringComparer.Ordinal)
            .ToLookup(path => Path.GetFileNameWithoutExtension(path), StringComparer.OrdinalIgnoreCase);
}
