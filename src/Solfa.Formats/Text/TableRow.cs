namespace Solfa.Formats;

/// <summary>One row of a <see cref="Table"/>. A cell that is missing or malformed throws a sentence with its line and value.</summary>
internal sealed class TableRow(TableLayout layout, int line, string[] cells)
{
    private const int MaxQuotedLength = 40;

    /// <summary>The line in the file, from 1.</summary>
    public int Line => line;

    /// <summary>All the cells, for formats whose columns vary.</summary>
    public IReadOnlyList<string> Cells => cells;

    public bool Has(Column column) => Find(column).Length > 0;

    /// <summary>The cell's text; empty only if the column is optional.</summary>
    public string Text(Column column) => Find(column) is var text && (text.Length > 0 || column.IsOptional)
        ? CsvWriter.RemoveFormulaGuard(text)
        : throw new SolfaException($"Line {line} has no {column.Name}: \"{Shorten(string.Join(layout.Separator, cells))}\".");

    /// <summary>The cell as a finite number.</summary>
    public double Number(Column column) => TryNumber(column, out double value) && double.IsFinite(value)
        ? value
        : throw Invalid(column, "is not a number");

    /// <summary>The cell as a number, which may be NaN or infinite.</summary>
    public bool TryNumber(Column column, out double value) => DecimalText.TryParse(Find(column), layout.DecimalMark, out value);

    /// <summary>An error such as: Line 3: the end "1.5" <paramref name="complaint"/>.</summary>
    public SolfaException Invalid(Column column, string complaint) =>
        new($"Line {line}: the {column.Name} \"{Shorten(Text(column))}\" {complaint}.");

    private string Find(Column column) => layout.Cell(cells, Array.IndexOf(layout.Columns, column));

    private static string Shorten(string text) =>
        string.Concat(text.Take(MaxQuotedLength).Select(character => char.IsControl(character) ? ' ' : character))
        + (text.Length > MaxQuotedLength ? "…" : "");
}
