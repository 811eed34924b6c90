using System.Text;

namespace Solfa.Formats;

/// <summary>Makes names that people take for the same compare as the same.</summary>
public static class TypedText
{
    /// <summary>
    /// One spelling for texts that print alike: accents are composed, any run of spaces is one plain space, and what is invisible
    /// or at the ends is dropped.
    /// </summary>
    public static string Normalize(string text)
    {
        var plain = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            if (char.IsWhiteSpace(letter))
            {
                plain.Append(' ', plain is [.., not ' '] ? 1 : 0);
            }
            else if (char.IsAscii(letter))
            {
                plain.Append(letter);
            }
            else if (letter is not ('\u00AD' or '\u200B' or '\u200E' or '\u200F' or '\u2060' or '\uFEFF'))
            {
                Composition.Append(plain, letter);
            }
        }

        return plain.ToString().TrimEnd();
    }

    /// <summary>The text as a search sees it: normalised, in lower case, and without accents or apostrophes.</summary>
    public static string Fold(string text)
    {
        var folded = new StringBuilder(text.Length);
        foreach (char letter in Normalize(text))
        {
            char bare = char.ToLowerInvariant(char.IsAscii(letter) ? letter : Composition.WithoutAccents(letter));
            _ = StandInFor(bare) is { } standIn ? folded.Append(standIn) : folded.Append(bare);
        }

        return folded.ToString();
    }

    /// <summary>What people type for a character that their keyboard lacks.</summary>
    private static string? StandInFor(char letter) => letter switch
    {
        '\'' or '`' or '´' or '‘' or '’' or 'ʼ' or '′' or '＇' => "",
        < '\u0080' => null,
        '“' or '”' or '„' => "\"",
        (>= '‐' and <= '―') or '−' => "-",
        '…' => "...",
        'ß' => "ss",
        'æ' => "ae",
        'œ' => "oe",
        'þ' => "th",
        'ø' => "o",
        'ł' => "l",
        'đ' or 'ð' => "d",
        'ħ' => "h",
        'ı' => "i",
        'ς' => "σ",
        >= '！' and <= '～' => char.ToString((char)(letter - '！' + '!')),
        _ => Composition.IsAccent(letter) ? "" : null,
    };
}
