using System.Text.RegularExpressions;

namespace Solfa.Formats;

/// <summary>The values of ABC's fields. Lengths are in quarter notes, and null means that the text is no such value.</summary>
internal static partial class AbcFields
{
    private const int MaxParts = 1000;

    public static Meter? Meter(string text) => text.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant() switch
    {
        "C" or "NONE" or "" => Solfa.Meter.Common,
        "C|" => Solfa.Meter.Of(2, 2),
        var fraction when fraction.Split('/') is [var counts, var unit] =>
            Solfa.Meter.Of(Numbers.Sum(counts.Trim('(', ')')), Numbers.Integer(unit) ?? 0),
        _ => null,
    };

    /// <summary>A fraction of a whole note, such as 1/8.</summary>
    public static double? Length(string text)
    {
        string[] terms = text.Split('/', 2);
        int? count = Numbers.Integer(terms[0]), unit = terms.Length == 1 ? 1 : Numbers.Integer(terms[1]);
        return count > 0 && unit > 0 ? 4.0 * count / unit : null;
    }

    /// <summary>A Q: field without its words, such as "Allegro" in quotation marks.</summary>
    public static string WithoutWords(string text) => Quoted().Replace(text, "").Trim();

    /// <summary>
    /// Quarter notes a minute, from "3/8=50", a bare number, or the old "C3=50", which counts in the unit length.
    /// </summary>
    public static double? Tempo(string text, double unitBeats)
    {
        double? tempo = text.Split('=') switch
        {
            [var rate] => Numbers.Real(rate),
            [var units, var rate] => Numbers.Real(rate) * units.Split(' ', StringSplitOptions.RemoveEmptyEntries).Sum(BeatsOf),
            _ => null,
        };
        return tempo > 0 ? tempo : null;

        double BeatsOf(string unit) => unit[0] is 'C' or 'c' or 'L'
            ? unitBeats * (Length(unit[1..] is ['/', ..] ? $"1{unit[1..]}" : unit[1..]) / 4 ?? 1)
            : Length(unit) ?? 1;
    }

    /// <summary>The letters of an order of parts such as "A(BC)2", written out; null if it is none, or absurdly long.</summary>
    public static string? PartOrder(string text)
    {
        text = text.Replace(" ", "", StringComparison.Ordinal).Replace(".", "", StringComparison.Ordinal);
        while (text.Length <= MaxParts && Repetition().Match(text) is { Success: true } match)
        {
            int times = Numbers.Integer(match.Groups["times"].Value) ?? 1;
            string parts = string.Concat(Enumerable.Repeat(match.Groups["parts"].Value, times));
            text = text[..match.Index] + parts + text[(match.Index + match.Length)..];
        }

        return text.Length is > 0 and <= MaxParts && text.All(char.IsAsciiLetterUpper) ? text : null;
    }

    /// <summary>The value of a setting such as name="Alto" or octave=-1.</summary>
    public static string? Setting(string text, string name)
    {
        Match? setting = Settings().Matches(text)
            .FirstOrDefault(match => match.Groups[1].Value.Equals(name, StringComparison.OrdinalIgnoreCase));
        return setting?.Groups[2].Value.Trim('"', '“', '”');
    }

    [GeneratedRegex("""["“”][^"“”]*["“”]""")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"(?<parts>[A-Z])(?<times>[0-9]{1,2})(?![0-9])|\((?<parts>[A-Z]*)\)(?<times>[0-9]{0,2})(?![0-9])")]
    private static partial Regex Repetition();

    [GeneratedRegex("""\b([a-z]{1,12})=(["“”][^"“”]*["“”]|\S+)""", RegexOptions.IgnoreCase)]
    private static partial Regex Settings();
}
