using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>A recording, or another tool's table for it, and the file of reference values; null where there is none.</summary>
internal sealed record ReferencePair(string Subject, string? Reference, bool IsRecording);

/// <summary>Finds what the DATA of <c>eval pitch</c>, <c>melody</c> or <c>notes</c> names, and each one's reference.</summary>
internal static class ReferencePairs
{
    private static readonly string[] TableExtensions = [".tsv", ".csv", ".txt", ".lab", ".f0"];

    /// <summary>Whether DATA is a list of recordings, rather than a recording, an estimate or a folder.</summary>
    public static bool IsList(string data, string? reference) => reference is null && IsTable(data) && !Directory.Exists(data);

    /// <param name="data">A recording, an estimate, or a folder of either.</param>
    /// <param name="reference">A reference, or a folder of them; by default, each lies beside its recording.</param>
    public static ReferencePair[] Find(string data, string? reference)
    {
        string[] subjects = [.. InputFiles.Expand([data])];
        bool isFolderWithoutAudio = Directory.Exists(data) && subjects is [var only] && only == data;
        if (isFolderWithoutAudio && reference is not null)
        {
            subjects = [.. TableFiles(data).Order(StringComparer.Ordinal).DefaultIfEmpty(data)];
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
            string folder = reference ?? (Path.GetDirectoryName(subject) is [_, ..] parent ? parent : ".");
            if (!tablesOfFolder.TryGetValue(folder, out ILookup<string, string>? tables))
            {
                tablesOfFolder[folder] = tables = TablesIn(folder);
            }

            // The MIREX sets call the reference of NAME.wav NAMEREF.txt.
            string name = NameOf(subject);
            return new ReferencePair(subject, tables[name].Concat(tables[$"{name}REF"]).FirstOrDefault(), !IsTable(subject));
        });
    }

    private static string NameOf(string path) => TypedText.Normalize(Path.GetFileNameWithoutExtension(path));

    private static IEnumerable<string> TableFiles(string folder) =>
        Directory.EnumerateFiles(folder).Where(path => IsTable(path) && !InputFile.IsSpecial(path));

    private static bool IsTable(string path) => TableExtensions.Contains(OutputFiles.ExtensionOf(path));

    /// <summary>By their names without extensions, the likeliest kind of table first.</summary>
    private static ILookup<string, string> TablesIn(string folder) =>
        (Directory.Exists(folder) ? TableFiles(folder) : [])
            .OrderBy(path => Array.IndexOf(TableExtensions, OutputFiles.ExtensionOf(path)))
            .ThenBy(path => path, StringComparer.Ordinal)
            .ToLookup(NameOf, StringComparer.OrdinalIgnoreCase);
}
