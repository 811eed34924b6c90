using System.Text.RegularExpressions;

namespace Solfa.Formats;

/// <summary>The values of ABC's fields. Lengths are in quarter notes, and null means that the text is no such value.</summary>
internal static partial class AbcFields
{
    public static Meter? Meter(string text) => text.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant() switch
    {
        "C" or "NONE" or "" => Solfa.Meter.Common,
        "C|" => Solfa.Meter.Of(2, 2),
        var fraction when fraction.Split('/') is [var counts, var unit] => Solfa.Meter.Of(
            counts.Trim('(', ')').Split('+').Take(16).Sum(count => Numbers.Integer(count) ?? 0), Numbers.Integer(unit) ?? 0),
        _ => null,
    };

    /// <summary>A fraction of a whole note, such as 1/8.</summary>
    public static double? Length(string text) => text.Split('/') switch
    {
        [var whole] when Numbers.Integer(whole) is > 0 and int count => 4.0 * count,
        [var above, var below] when (Numbers.Integer(above), Numbers.Integer(below)) is ( > 0 and int count, > 0 and int unit) =>
            4.0 * count / unit,
        _ => null,
    };

    /// <summary>Quarter notes a minute, from "3/8=50" or a bare number. A tempo in words alone is the default one.</summary>
    public static double? Tempo(string text) => Quoted().Replace(text, "").Trim().Split('=') switch
    {
        [""] => TempoMap.DefaultBeatsPerMinute,
        [var rate] => Numbers.Real(rate),
        [var units, var rate] =>
            Numbers.Real(rate) * units.Split(' ', StringSplitOptions.RemoveEmptyEntries).Sum(unit => Length(unit) ?? 1),
        _ => null,
    } is > 0 and double tempo ? tempo : null;

    /// <summary>The key with the same signature (a church mode has a major key's), and any accidentals added to it.</summary>
    public static (Key Key, string Accidentals)? Key(string text)
    {
        Match match = KeyName().Match(text);
        if (!match.Success)
        {
            bool namesNoKey = text.Length == 0 || text.Contains('=', StringComparison.Ordinal)
                || text.ToUpperInvariant() is "NONE" or "BASS" or "TREBLE" or "ALTO" or "TENOR";
            return namesNoKey ? (default(Key), "") : null;
        }

        string mode = match.Groups[2].Value.ToLowerInvariant();
        int flats = mode switch { "lyd" => -1, "mix" => 1, "dor" => 2, "m" or "min" or "aeo" => 3, "phr" => 4, "loc" => 5, _ => 0 };
        int sharps = NoteName.Parse(match.Groups[1].Value.ToLowerInvariant()).Fifths - flats;
        return (KeySignature.ToKey(sharps, isMinor: flats == 3), match.Groups[3].Value);
    }

    /// <summary>The value of a setting such as name="Alto" or octave=-1.</summary>
    public static string? Setting(string text, string name) => Settings().Matches(text)
        .FirstOrDefault(match => match.Groups[1].Value.Equals(name, StringComparison.OrdinalIgnoreCase))?.Groups[2].Value.Trim('"');

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"^([A-G][#b♯♭]?) *(?:(maj|min|ion|dor|phr|lyd|mix|aeo|loc|exp|m\b)[a-z]*)?(?![a-z])((?: *[_^=]{1,2}[A-G]\b)*)",
        RegexOptions.IgnoreCase)]
    private static partial Regex KeyName();

    [GeneratedRegex("""\b([a-z]{1,12})=("[^"]*"|\S+)""", RegexOptions.IgnoreCase)]
    private static partial Regex Settings();
}
