using System.Text;

namespace Solfa.Formats;

/// <summary>Splits text into rows of trimmed cells. CSV libraries cannot take runs of spaces as one separator.</summary>
internal sealed class CellSplitter(string text, char separator)
{
    public const char Spaces = ' ';

    private int _position;
    private int _line = 1;

    /// <summary>The rows that are not empty, each with the number of the line that it starts on.</summary>
    public static IEnumerable<(int Line, string[] Cells)> Split(string text, char separator)
    {
        var splitter = new CellSplitter(text, separator);
        List<string> cells = [];
        while (splitter._position < text.Length)
        {
            int line = splitter._line;
            splitter.ReadRow(cells);
            if (cells.Exists(cell => cell.Length > 0))
            {
                yield return (line, [.. cells]);
            }
        }
    }

    private void ReadRow(List<string> cells)
    {
        const int MaxCells = 16_384;
        cells.Clear();
        do
        {
            while (_position < text.Length && IsPadding(text[_position]))
            {
                _position++;
            }

            string cell = ReadQuoted() ?? ReadPlain();

            // Between spaces, the unit in "time (s)" is not a column.
            if (cells.Count < MaxCells && (separator != Spaces || cell is not ("" or ['(', .., ')'] or ['[', .., ']'])))
            {
                cells.Add(cell);
            }
        }
        while (_position++ < text.Length && text[_position - 1] != '\n');

        _line++;
    }

    private string ReadPlain()
    {
        int start = _position;
        while (!EndsCell(_position))
        {
            _position++;
        }

        return text.AsSpan(start.._position).Trim().ToString();
    }

    // A quote that is not closed at the end of a cell is an ordinary character.
    private string? ReadQuoted()
    {
        if (_position >= text.Length || text[_position] != '"')
        {
            return null;
        }

        var cell = new StringBuilder();
        for (int start = _position + 1, quote; (quote = text.IndexOf('"', start)) >= 0; start = quote + 2)
        {
            cell.Append(text.AsSpan(start..quote));
            if (text.AsSpan(quote + 1).StartsWith('"'))
            {
                cell.Append('"');
                continue;
            }

            int end = quote + 1;
            while (!EndsCell(end) && IsPadding(text[end]))
            {
                end++;
            }

            if (!EndsCell(end))
            {
                break;
            }

            _line += text.AsSpan(_position..end).Count('\n');
            _position = end;
            return cell.ToString().Trim();
        }

        return null;
    }

    private bool EndsCell(int index) =>
        index >= text.Length || text[index] == '\n' || text[index] == separator
        || (separator == Spaces && IsPadding(text[index]));

    private bool IsPadding(char character) =>
        char.IsWhiteSpace(character) && character != '\n' && (character != separator || separator == Spaces);
}
