using System.CommandLine;
using Solfa.Formats;

namespace Solfa.Cli;

/// <summary>What a list's rows are read for, which decides what becomes of its test rows unless --split is given.</summary>
internal enum ListPurpose
{
    /// <summary>Only the test rows count, if there are any.</summary>
    Measuring,

    /// <summary>The test rows are left out.</summary>
    Learning,
}

/// <summary>A table with a row for each recording, and the options that choose among its rows.</summary>
internal sealed class RecordingList
{
    private const string TestSplit = "test";
    private const string EverySplit = "all";

    private readonly ListPurpose _purpose;
    private readonly Func<string>? _task;
    private readonly PathSpeller _speller = new();
    private readonly Option<string> _set = new("--set")
    {
        Description = "Only the rows of a CSV with this in their set column.",
        HelpName = "NAME",
    };

    private readonly Option<string> _split = new("--split") { HelpName = "NAME" };

    /// <summary>Adds --set and --split to a verb.</summary>
    /// <param name="verb">The verb.</param>
    /// <param name="purpose">What it does with the rows.</param>
    /// <param name="task">If given, rows that name another task are left out.</param>
    public RecordingList(Command verb, ListPurpose purpose, Func<string>? task = null)
    {
        (_purpose, _task) = (purpose, task);
        string usual = purpose == ListPurpose.Measuring ? "the test rows, if there are any" : "all but the test rows";
        _split.Description = $"Only the rows of a CSV with this in their split column, or {EverySplit}. By default, {usual}.";
        verb.Add(_set);
        verb.Add(_split);
    }

    /// <summary>Where a cell's path leads: from the table's folder or else the current one, even if typed on Windows.</summary>
    public string Locate(string cell, string tablePath)
    {
        string folder = Path.GetDirectoryName(tablePath) is [_, ..] parent ? parent : ".";
        string portable = cell.Replace('\\', '/');
        string[] places = [Path.Combine(folder, cell), Path.Combine(folder, portable), Path.Combine(".", portable)];
        IEnumerable<string> respelled = cell.Contains('\0', StringComparison.Ordinal) ? [] : places.Select(_speller.Respell);
        return places.Concat(respelled).FirstOrDefault(File.Exists, places[0]);
    }

    /// <exception cref="UsageException">Rows are chosen, though DATA is no table.</exception>
    public void CheckUnused(ParseResult parsed)
    {
        if (ChoosesRows(parsed))
        {
            throw new UsageException("--set and --split choose among the rows of a CSV with audio and label columns.");
        }
    }

    /// <summary>Gives at least one file; null if there is no header, without which any column would pass for labels.</summary>
    /// <exception cref="SolfaException">The table cannot be read, or has no rows that are wanted or too many.</exception>
    public LabeledFile[]? Read(string path, string[] labelNames, ParseResult parsed, Action<string> warn)
    {
        if (RecordingTable.Read(path, labelNames) is not { } table)
        {
            return null;
        }

        if (table.Warning is { } warning)
        {
            warn(warning);
        }

        RecordingRow[] rows = LabeledFiles.Limit(table.Rows.Where(row => IsWanted(row, parsed)));
        rows = parsed.GetValue(_split) is null ? UsualSplit(rows, warn) : rows;
        if (rows.Length == 0)
        {
            string which = _task is null ? "" : $" for {_task()}";
            throw new SolfaException($"The table has no rows{which}{(ChoosesRows(parsed) ? " in that set and split" : "")}.");
        }

        return Array.ConvertAll(rows, row => new LabeledFile(Locate(row.Audio, path), row.Label, GroupOf(row)));
    }

    private static string? GroupOf(RecordingRow row) => row.Group.Length > 0 ? row.Group.ToUpperInvariant() : null;

    private static bool Says(string cell, string text) =>
        cell.Equals(TypedText.Normalize(text), StringComparison.OrdinalIgnoreCase);

    private bool ChoosesRows(ParseResult parsed) => (parsed.GetValue(_set) ?? parsed.GetValue(_split)) is not null;

    private bool IsWanted(RecordingRow row, ParseResult parsed)
    {
        (string? set, string? split) = (parsed.GetValue(_set), parsed.GetValue(_split));
        return (_task is null || row.Task.Length == 0 || Says(row.Task, _task()))
            && (set is null || Says(row.Set, set))
            && (split is null or EverySplit || Says(row.Split, split));
    }

    private RecordingRow[] UsualSplit(RecordingRow[] rows, Action<string> warn)
    {
        ILookup<bool, RecordingRow> isTest = rows.ToLookup(row => Says(row.Split, TestSplit));
        if (!isTest.Contains(true))
        {
            return rows;
        }

        if (_purpose == ListPurpose.Measuring)
        {
            return [.. isTest[true]];
        }

        warn($"The table's test rows are left out; --split {EverySplit} learns from them too.");
        return [.. isTest[false]];
    }
}
