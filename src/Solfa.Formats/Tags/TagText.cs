namespace Solfa.Formats;

/// <summary>Reads the values of tags and cue sheets. What is blank or absurd gives null.</summary>
internal static class TagText
{
    private const int MaxLength = 500;

    public static string? Name(string? text) => TypedText.Normalize((text ?? "").Replace('\0', ' ')) is { Length: > 0 } name
        ? string.Concat(name.EnumerateRunes().Take(MaxLength))
        : null;

    /// <summary>The number that starts "3/12" or "1969-09-26".</summary>
    public static int? LeadingNumber(string? text) =>
        Numbers.Integer(DigitsThatStart(text?.Trim() ?? "")) is > 0 and int number ? number : null;

    public static double? Tempo(string? text) =>
        Numbers.Real(text?.Trim().Split(' ')[0]) is > 0 and < 1000 and double tempo ? tempo : null;

    private static string DigitsThatStart(string text) => string.Concat(text.TakeWhile(char.IsAsciiDigit).Take(4));
}
