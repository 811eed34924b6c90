using System.Text.RegularExpressions;

namespace Solfa.Formats;

/// <summary>A line of ABC without its comment.</summary>
/// <param name="Number">Where it starts in the file, from 1.</param>
/// <param name="Field">The letter of a field such as "K:G", or null for music or prose.</param>
/// <param name="Text">The value of the field, or else the whole line.</param>
internal sealed record AbcLine(int Number, char? Field, string Text);

/// <summary>Splits ABC into lines. It drops comments and typeset text, and joins the fields that go on after "+:".</summary>
internal static partial class AbcLines
{
    private const int MaxLength = 10_000;
    private const int MaxTuneLength = 1_000_000;
    private const char Continuation = '+';

    public static SolfaException Invalid(int number, string cause) =>
        new(FailureCause.Damaged, $"Line {number} is not ABC notation: {cause}.");

    public static IEnumerable<AbcLine> Of(string text)
    {
        AbcLine? held = null;
        foreach (AbcLine line in WithoutComments(text))
        {
            bool goesOn = line.Field == Continuation || (held is { Field: 'w', Text: [.., '\\'] } && line.Field == 'w');
            if (held is { Field: not null } && goesOn)
            {
                held = held with { Text = CheckLength($"{held.Text.TrimEnd('\\')} {line.Text}", line.Number) };
                continue;
            }

            if (held is not null)
            {
                yield return held;
            }

            held = line;
        }

        if (held is not null)
        {
            yield return held;
        }
    }

    private static IEnumerable<AbcLine> WithoutComments(string text)
    {
        // Typists align with tabs, and text that is copied from a web page has no-break spaces.
        using var reader = new StringReader(text.Replace('\t', ' ').Replace('\u00A0', ' '));
        bool isTypeset = false;
        for (int number = 1, length = 0; reader.ReadLine()?.Trim() is { } line; number++)
        {
            length += line.Length + 1;
            if (length > MaxTuneLength)
            {
                throw SolfaException.OverLimit(
                    $"The ABC tune is longer than {MaxTuneLength} characters.", MaxTuneLength, LimitUnit.Items);
            }

            if (line.StartsWith('%'))
            {
                isTypeset = isTypeset ? !line.StartsWith("%%end", StringComparison.Ordinal) : Typeset().IsMatch(line);
                if (!isTypeset && line.StartsWith("%%propagate-accidentals", StringComparison.OrdinalIgnoreCase))
                {
                    yield return new AbcLine(number, 'I', Comment().Replace(CheckLength(line, number)[2..], "").Trim());
                }
            }
            else if (!isTypeset)
            {
                line = Comment().Replace(CheckLength(line, number), "").TrimEnd();
                yield return FieldLine().Match(line) is { Success: true } field
                    ? new AbcLine(number, line[0], line[field.Length..].Trim())
                    : new AbcLine(number, null, line);
            }
        }
    }

    private static string CheckLength(string line, int number) =>
        line.Length <= MaxLength ? line : throw Invalid(number, $"it is longer than {MaxLength} characters");

    // "A:|" is a note and a repeat sign, not a field.
    [GeneratedRegex("^(?:[Ww+]:|[A-Za-z] ?:(?![|:]))")]
    private static partial Regex FieldLine();

    [GeneratedRegex(@"(?<!\\)%.*")]
    private static partial Regex Comment();

    [GeneratedRegex("^%%begin(?:text|ps|svg)")]
    private static partial Regex Typeset();
}
