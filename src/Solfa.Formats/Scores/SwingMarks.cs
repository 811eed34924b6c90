using System.Text.RegularExpressions;

namespace Solfa.Formats;

/// <summary>The words with which scores turn swing on and off.</summary>
internal static partial class SwingMarks
{
    /// <summary>Whether a direction asks for swung eighths or for even ones; null if it says neither.</summary>
    public static bool? Read(string words) => Straight().IsMatch(words) ? false : Swung().IsMatch(words) ? true : null;

    // Where the sixteenths swing, the eighths do not. "Straight mute" is for the brass.
    [GeneratedRegex("""
        \b(?: straight (?! \s+ (?:mute|tone) ) | even \s+ (?:eighths|8ths|quavers)
            | (?:no|not|non) \W+ sw[iu]ng | sw[iu]ng \s+ (?:16th|sixteenth)s? )\b
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Straight();

    [GeneratedRegex(@"\b(?:swing(?:ing)?(?!\s+low)|swung|shuffle)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Swung();
}
