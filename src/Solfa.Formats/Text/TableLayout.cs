namespace Solfa.Formats;

/// <summary>How one file holds the wanted columns, worked out from its first rows.</summary>
/// <param name="Columns">The columns that were asked for.</param>
/// <param name="Places">The cell that each column is in, or -1.</param>
/// <param name="Separator">What stands between cells.</param>
/// <param name="Header">The header's cells, if there is one.</param>
/// <param name="LeadingRows">The rows before the data: a title, the header.</param>
internal sealed record TableLayout(Column[] Columns, int[] Places, char Separator, string[]? Header, int LeadingRows)
{
    private const int SampleRows = 200;
    private const int MaxLeadingRows = 30;

    public char DecimalMark { get; private init; } = '.';

    /// <summary>A required column that the first row lacks, where that names others and no row can be read without it.</summary>
    public Column? MissingColumn { get; private init; }

    private int FittingRows { get; init; }

    public static TableLayout Find(string text, Column[] columns)
    {
        char[] separators = DeclaredSeparator(text) is char declared ? [declared] : ['\t', ';', ',', '|', CellSplitter.Spaces];
        TableLayout[] layouts = [.. separators.Select(separator => Find(text, columns, separator))];

        // Commas and spaces also stand inside names, so in a table with text they need a clear lead.
        int lead = columns.All(column => column.IsNumber || column.IsOptional) ? 1 : 2;
        int most = layouts.Max(layout => layout.FittingRows);
        TableLayout[] likely = [.. layouts.Where(layout => lead * layout.FittingRows >= most)];
        return Array.Find(likely, layout => layout.Header is not null)
            ?? Array.Find(likely, layout => layout.FittingRows > 0)
            ?? Array.Find(likely, layout => layout.MissingColumn is not null)
            ?? likely[0];
    }

    public string Cell(string[] cells, int column) => (uint)Places[column] < cells.Length ? cells[Places[column]] : "";

    /// <summary>Whether a row of a table of numbers is a remark, or the frequency range that Audacity adds to a label.</summary>
    public bool IsRemark(string[] cells) =>
        Columns[0].IsNumber && cells[0] is ['#' or '%' or '\\', ..] && !IsSpreadsheetError(cells[0]);

    private static bool IsSpreadsheetError(string cell) =>
        cell is "#N/A" or "#DIV/0!" or "#VALUE!" or "#REF!" or "#NAME?" or "#NUM!" or "#NULL!";

    private static char? DeclaredSeparator(string text) =>
        text.AsSpan().TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', not '\n' and var separator, ..]
            ? separator
            : null;

    private static TableLayout Find(string text, Column[] columns, char separator)
    {
        string[][] rows = [.. CellSplitter.Split(text, separator).Take(SampleRows).Select(row => row.Cells)];
        TableLayout layout = FindHeader(rows, columns, separator) ?? WithoutHeader(rows, columns, separator);

        // A row as wide as the header speaks for the separator even if a cell of it is faulty.
        string[][] data =
            [.. rows.Skip(layout.LeadingRows).Where(row => layout.Fits(row) || row.Length == layout.Header?.Length)];
        int[] numbers = [.. Enumerable.Range(0, columns.Length).Where(column => columns[column].IsNumber)];
        string[] numberCells = [.. data.SelectMany(cells => numbers.Select(column => layout.Cell(cells, column)))];
        return layout with
        {
            FittingRows = data.Length,
            DecimalMark = DecimalText.FindMark(numberCells),
            MissingColumn = layout.Header is null && data.Length == 0 && rows.Length > 0 ? MissingFrom(rows[0], columns) : null,
        };
    }

    private static Column? MissingFrom(string[] header, Column[] columns) => columns.Any(column => column.IndexIn(header) >= 0)
        ? Array.Find(columns, column => !column.IsOptional && column.IndexIn(header) < 0)
        : null;

    private static TableLayout? FindHeader(string[][] rows, Column[] columns, char separator)
    {
        TableLayout? found = null;
        for (int row = 0; row < Math.Min(rows.Length, MaxLeadingRows); row++)
        {
            string[] header = rows[row] is ["#", .. var rest] && separator == CellSplitter.Spaces ? rest : rows[row];
            int[] places = [.. columns.Select(column => column.IndexIn(header))];
            int[] required = [.. places.Where((_, column) => !columns[column].IsOptional)];
            if (!required.Contains(-1) && required.Distinct().Count() == required.Length && places.Max() >= 0)
            {
                // A title may happen to name the columns too, so the last such row counts.
                found = new TableLayout(columns, places, separator, header, row + 1);
            }
            else if (found?.Fits(rows[row]) == true)
            {
                break;
            }
        }

        return found;
    }

    private static TableLayout WithoutHeader(string[][] rows, Column[] columns, char separator)
    {
        // A sheet may start some columns to the right.
        int first = rows.Select(cells => Array.FindIndex(cells, cell => cell.Length > 0)).DefaultIfEmpty().Min();
        int[] places = [.. Enumerable.Range(first, columns.Length)];
        var layout = new TableLayout(columns, places, separator, Header: null, LeadingRows: 0);
        int leading = rows.Take(MaxLeadingRows).TakeWhile(cells => !layout.Fits(cells) && !layout.IsFaultyData(cells)).Count();
        return layout with { LeadingRows = leading < Math.Min(rows.Length, MaxLeadingRows) ? leading : 0 };
    }

    // A slip in the first row must be reported, not passed over as a title.
    private bool IsFaultyData(string[] cells)
    {
        int numbers = Enumerable.Range(0, Columns.Length)
            .Count(column => Columns[column].IsNumber && DecimalText.TryParse(Cell(cells, column), '.', out _));
        bool startsLikeNumber = Columns[0].IsNumber && Cell(cells, 0) is [>= '0' and <= '9', ..];

        // Between spaces, one number may belong to a title such as "Take 1".
        return !IsRemark(cells) && cells.Length > 1
            && ((startsLikeNumber && cells.Count(cell => cell.Length > 0) > 1)
                || numbers > (Separator == CellSplitter.Spaces ? 1 : 0));
    }

    private bool Fits(string[] cells) => Enumerable.Range(0, Columns.Length).All(column =>
        Columns[column].IsOptional
        || (Columns[column].IsNumber ? DecimalText.TryParse(Cell(cells, column), '.', out _) : Cell(cells, column).Length > 0));
}
