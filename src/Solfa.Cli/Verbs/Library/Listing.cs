using System.Text.Json;

namespace Solfa.Cli;

/// <summary>How rows of one kind are shown: as text, as JSON Lines, or in files. They are never all held at once.</summary>
/// <param name="Line">A row's line of text.</param>
/// <param name="WriteJson">Writes a row's fields.</param>
/// <param name="None">What to say when there is no row.</param>
internal sealed record Listing<T>(Func<T, string> Line, Action<Utf8JsonWriter, T> WriteJson, string None)
{
    /// <summary>The line above the first row, if any.</summary>
    public string? Header { get; init; }

    /// <summary>The writer for each extension that -o may have. It is given the path too.</summary>
    public Dictionary<string, Action<Stream, IEnumerable<T>, string>> Exports { get; } = [];

    public void PrintText(Terminal terminal, IEnumerable<T> rows)
    {
        bool isFirst = true;
        foreach (T row in rows)
        {
            terminal.Out.WriteLine(isFirst && Header is not null ? $"{Header}\n{Line(row)}" : Line(row));
            isFirst = false;
        }

        if (isFirst)
        {
            terminal.Out.WriteLine(None);
        }
    }

    public void PrintJson(Terminal terminal, IEnumerable<T> rows)
    {
        foreach (T row in rows)
        {
            terminal.WriteJsonLine(json => WriteJson(json, row));
        }
    }

    /// <summary>Writes a file, and tells how many rows it has.</summary>
    public long Export(Terminal terminal, string path, IEnumerable<T> rows)
    {
        long count = 0;
        OutputFiles.Write(terminal, path, stream => Exports[OutputFiles.ExtensionOf(path)](stream, rows.Select(Counted), path));
        return count;

        T Counted(T row)
        {
            count++;
            return row;
        }
    }
}
