namespace Solfa.Formats;

/// <summary>One row of a <see cref="Table"/>. A missing or malformed cell throws a sentence with its line and value.</summary>
internal sealed class TableRow(TableLayout layout, int line, string[] cells)
{
    /// <summary>The line in the file, from 1.</summary>
    public int Line => line;

    /// <summary>All the cells, for formats whose columns vary.</summary>
    public IReadOnlyList<string> Cells => cells;

    public bool Has(Column column) => Find(column).Length > 0;

    /// <summary>The cell's text; empty only if the column is optional.</summary>
    public string Text(Column column)
    {
        if (Has(column) || column.IsOptional)
        {
            return CsvWriter.RemoveFormulaGuard(Find(column));
        }

        string row = string.Join(layout.Separator, cells);
        throw new SolfaException(FailureCause.InvalidValue, $"Line {line} has no {column.Name}: \"{Quotation.Of(row)}\".");
    }

    /// <summary>The cell as a finite number.</summary>
    public double Number(Column column) => TryNumber(column, out double value) && double.IsFinite(value)
        ? value
        : throw Invalid(column, "is not a number");

    /// <summary>The cell as a number, which may be NaN or infinite.</summary>
    public bool TryNumber(Column column, out double value) => DecimalText.TryParse(Find(column), layout.DecimalMark, out value);

    /// <summary>An error such as: Line 3: the end "1.5" <paramref name="complaint"/>.</summary>
    public SolfaException Invalid(Column column, string complaint) =>
        new(FailureCause.InvalidValue, $"Line {line}: the {column.Name} \"{Quotation.Of(Text(column))}\" {complaint}.");

    private string Find(Column column) => layout.Cell(cells, Array.IndexOf(layout.Columns, column));
}
