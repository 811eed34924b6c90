namespace Solfa.Formats;

/// <summary>
/// A data set's list of recordings, as spreadsheets and people save it. Its header names the columns audio and label, and
/// may name group, task, set and split.
/// </summary>
public sealed class RecordingTable
{
    private static readonly Column Audio = Column.Text("audio", "file", "filename", "path", "recording");
    private static readonly Column Group = Column.Text("group", "artist").Optional();
    private static readonly Column Task = Column.Text("task").Optional();
    private static readonly Column Set = Column.Text("set").Optional();
    private static readonly Column Split = Column.Text("split").Optional();

    private readonly Table _table;
    private readonly Column _label;

    private RecordingTable(Table table, Column label) => (_table, _label) = (table, label);

    /// <summary>A sentence for the user if the encoding had to be guessed.</summary>
    public string? Warning => _table.Warning;

    /// <summary>The rows, which are split as they are enumerated.</summary>
    public IEnumerable<RecordingRow> Rows => _table.Rows.Select(row => new RecordingRow(row, Audio, _label)
    {
        Group = TypedText.Normalize(row.Text(Group)),
        Task = row.Text(Task),
        Set = TypedText.Normalize(row.Text(Set)),
        Split = row.Text(Split),
    });

    /// <summary>Reads a table; null if it has no header, without which any column would pass for labels.</summary>
    /// <param name="path">The file.</param>
    /// <param name="labelNames">What the column of labels may be called.</param>
    /// <exception cref="SolfaException">The file is missing, unreadable, too large or not text.</exception>
    public static RecordingTable? Read(string path, IReadOnlyList<string> labelNames)
    {
        var label = Column.Text([.. labelNames]);
        var table = Table.Read(path, Audio, label, Group, Task, Set, Split);
        return table.HasHeader ? new RecordingTable(table, label) : null;
    }
}
