namespace Solfa.Formats;

/// <summary>
/// Labels and references as spreadsheets and people save them: separated by commas, semicolons, tabs or spaces, with decimal
/// commas, quotes, a title and empty rows. A header gives the columns in any order; without one they stand as asked for.
/// </summary>
internal sealed class Table
{
    private readonly string _text;
    private readonly TableLayout _layout;

    private Table(string text, Column[] columns, string? warning)
    {
        _text = text;
        _layout = TableLayout.Find(text, columns);
        Warning = warning;
    }

    /// <summary>Whether a row names all the required columns.</summary>
    public bool HasHeader => _layout.Header is not null;

    /// <summary>A sentence for the user if the encoding had to be guessed.</summary>
    public string? Warning { get; }

    /// <summary>The rows of data, which are split as they are enumerated.</summary>
    /// <exception cref="SolfaException">The header lacks a required column.</exception>
    public IEnumerable<TableRow> Rows => _layout.MissingColumn is { } missing
        ? throw new SolfaException(FailureCause.WrongFormat, $"The table has no column named {missing.Name}.")
        : CellSplitter.Split(_text, _layout.Separator)
            .Skip(_layout.LeadingRows)
            .Where(row => !_layout.IsRemark(row.Cells) && !row.Cells.AsSpan().SequenceEqual(_layout.Header))
            .Select(row => new TableRow(_layout, row.Line, row.Cells));

    /// <exception cref="SolfaException">The file is missing, unreadable, too large or not text.</exception>
    public static Table Read(string path, params Column[] columns)
    {
        (string text, string? warning) = TextFile.Decode(TextFile.ReadBytes(path));
        return new Table(text, columns, warning);
    }

    public static Table Parse(string text, params Column[] columns) =>
        new(text.ReplaceLineEndings("\n"), columns, warning: null);
}
