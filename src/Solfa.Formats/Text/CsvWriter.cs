using System.Buffers;
using System.Globalization;
using System.Text;

namespace Solfa.Formats;

/// <summary>Writes CSV in UTF-8, the same in every locale, whose text no spreadsheet will run as a formula.</summary>
public sealed class CsvWriter : IDisposable
{
    private const char FormulaGuard = '\'';

    private static readonly SearchValues<char> FormulaStarts = SearchValues.Create("=+-@\t\r");
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private readonly StreamWriter _writer;
    private bool _inRow;

    /// <summary>Starts with the header. The stream stays open.</summary>
    public CsvWriter(Stream stream, params IEnumerable<string> header)
    {
        _writer = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true);
        foreach (string name in header)
        {
            Text(name);
        }

        if (_inRow)
        {
            EndRow();
        }
    }

    /// <summary>Writes a cell of text, quoted where it must be.</summary>
    public CsvWriter Text(string? text)
    {
        StartCell();
        text ??= "";
        text = IsFormula(text) ? FormulaGuard + text : text;
        _writer.Write(text.AsSpan().ContainsAny(NeedQuotes) ? Quoted(text) : text);
        return this;
    }

    /// <summary>Writes a number with at most so many decimals; null, NaN and infinities leave the cell empty.</summary>
    public CsvWriter Number(double? value, int decimals = 3)
    {
        StartCell();
        Span<char> text = stackalloc char[32];

        // Adding zero turns -0 into 0.
        if (value is double number && double.IsFinite(number)
            && (Math.Round(number, decimals) + 0.0).TryFormat(text, out int length, provider: CultureInfo.InvariantCulture))
        {
            _writer.Write(text[..length]);
        }

        return this;
    }

    /// <summary>Ends the row.</summary>
    public void EndRow()
    {
        _writer.Write('\n');
        _inRow = false;
    }

    /// <summary>Flushes the rows to the stream.</summary>
    public void Dispose() => _writer.Dispose();

    /// <summary>Gives back the text that <see cref="Text"/> was handed.</summary>
    internal static string RemoveFormulaGuard(string cell) =>
        cell.StartsWith(FormulaGuard) && IsFormula(cell.AsSpan(1)) ? cell[1..] : cell;

    private static string Quoted(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static bool IsFormula(ReadOnlySpan<char> text) =>
        text.TrimStart(' ') is [var first, ..] && FormulaStarts.Contains(first);

    private void StartCell()
    {
        if (_inRow)
        {
            _writer.Write(',');
        }

        _inRow = true;
    }
}
