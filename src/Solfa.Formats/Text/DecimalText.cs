using System.Globalization;

namespace Solfa.Formats;

/// <summary>Numbers as any locale writes them.</summary>
internal static class DecimalText
{
    /// <summary>
    /// Reads "1234.5", "1234,5", "1,234.5" or "1.234,5". "NaN" and infinities are numbers too. The only doubt, in "1,234",
    /// is settled by the mark that the rest of the file uses.
    /// </summary>
    public static bool TryParse(string text, char decimalMark, out double value)
    {
        char mark = FindMark(text) ?? decimalMark;
        char grouping = mark == '.' ? ',' : '.';
        Span<char> plain = stackalloc char[64];
        int length = 0;
        value = 0;
        for (int index = 0; index < text.Length; index++)
        {
            char character = text[index];
            if ((character == grouping || character is '\'' or '\u2019' or '\u00A0' or '\u202F') && IsGroup(text, index))
            {
                continue;
            }

            if (character == grouping || length == plain.Length)
            {
                return false;
            }

            plain[length++] = character == mark ? '.' : character == '\u2212' ? '-' : character;
        }

        return double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>The decimal mark that most of the cells show, or else the one that they hold at all.</summary>
    public static char FindMark(IReadOnlyCollection<string> cells)
    {
        int lead = cells.Sum(cell => FindMark(cell) switch { ',' => 1, '.' => -1, _ => 0 });
        bool hasOnlyCommas = cells.Any(cell => cell.Contains(',')) && !cells.Any(cell => cell.Contains('.'));
        return lead > 0 || (lead == 0 && hasOnlyCommas) ? ',' : '.';
    }

    private static char? FindMark(string text)
    {
        int last = text.AsSpan().LastIndexOfAny('.', ',');
        bool couldGroup = last is >= 1 and <= 3 && text[0] is >= '1' and <= '9' && last == text.Length - 4
            && text.AsSpan().IndexOfAny('.', ',') == last;
        return last < 0 || couldGroup ? null : text[last];
    }

    private static bool IsGroup(string text, int index)
    {
        ReadOnlySpan<char> rest = text.AsSpan(index + 1);
        int digits = rest.IndexOfAnyExceptInRange('0', '9') is >= 0 and int count ? count : rest.Length;
        return index > 0 && char.IsAsciiDigit(text[index - 1]) && digits == 3;
    }
}
