using System.Net;
using System.Text.RegularExpressions;

namespace Solfa.Formats;

/// <summary>The ways in which ABC spells letters outside ASCII in titles and words: \"u, \ss, \u00fc and &amp;uuml;.</summary>
internal static partial class AbcText
{
    /// <summary>Replaces them with the letters, by way of the names that HTML has for those.</summary>
    public static string Decode(string text) =>
        WebUtility.HtmlDecode(Escape().Replace(text, escape => EntityOf(escape.Value[1..])));

    private static string EntityOf(string escape)
    {
        string? name = escape switch
        {
            ['u', _, _, _, _] => $"#x{escape[1..]}",
            "ss" => "szlig",
            "ae" or "AE" or "oe" or "OE" => $"{escape}lig",
            "aa" or "AA" => $"{escape[1]}ring",
            [var accent, var letter] => $"{letter}{AccentNamed(accent)}",
            _ => null,
        };

        // A letter that HTML does not name goes without its accent.
        string entity = $"&{name};";
        return name is not null && WebUtility.HtmlDecode(entity) != entity ? entity : escape[^1..];
    }

    private static string AccentNamed(char accent) => accent switch
    {
        '`' => "grave",
        '\'' => "acute",
        '^' => "circ",
        '~' => "tilde",
        '"' => "uml",
        'c' or ',' => "cedil",
        '/' => "slash",
        _ => "caron",
    };

    [GeneratedRegex("""\\(?:u[0-9A-Fa-f]{4}|[`'^~"c,/v][A-Za-z]|ss|aa|AA|ae|AE|oe|OE|[%&])""")]
    private static partial Regex Escape();
}
