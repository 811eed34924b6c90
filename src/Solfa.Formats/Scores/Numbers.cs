using System.Globalization;

namespace Solfa.Formats;

/// <summary>Numbers as scores write them. Text that is no number, or an absurd one, gives null.</summary>
internal static class Numbers
{
    // Keeps all arithmetic on what was read clear of overflow.
    private const int Largest = 100_000_000;
    private const int MaxTerms = 16;

    public static int? Integer(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value)
        && value is >= -Largest and <= Largest
            ? value
            : null;

    /// <summary>The upper number of a time signature, which may be a sum such as 3+2; 0 if it is none.</summary>
    public static int Sum(string text) => text.Split('+', MaxTerms).Sum(term => Integer(term) ?? 0);

    /// <summary>The decimal mark may be a point or a comma.</summary>
    public static double? Real(string? text) =>
        double.TryParse(text?.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && Math.Abs(value) <= Largest
            ? value
            : null;
}
