using System.Globalization;
using System.Text;

namespace Solfa.Formats;

/// <summary>
/// Joins letters and their marks. <see cref="string.Normalize()"/> does nothing in a program that runs without ICU.
/// </summary>
internal static class Composition
{
    // Hangul syllables are composed by arithmetic (The Unicode Standard, section 3.12).
    private const int FirstSyllable = 0xAC00, FirstLead = 0x1100, FirstVowel = 0x1161, BeforeTails = 0x11A7;
    private const int Leads = 19, Vowels = 21, Tails = 28;

    private static readonly Dictionary<(char Letter, char Mark), char> Joined = Read();
    private static readonly Dictionary<char, (char Letter, char Mark)> Parts =
        Joined.ToDictionary(pair => pair.Value, pair => pair.Key);

    /// <summary>Adds a character to a text, as part of the last letter if it is a mark that belongs there.</summary>
    public static void Append(StringBuilder text, char next)
    {
        if (text.Length > 0 && Join(text[^1], next) is { } joined)
        {
            text[^1] = joined;
        }
        else
        {
            text.Append(next);
        }
    }

    /// <summary>Whether it is an accent, and not a mark that makes another letter, as in Japanese or Hindi.</summary>
    public static bool IsAccent(char mark) => mark is >= '\u0300' and <= '\u036F';

    public static char WithoutAccents(char letter) =>
        Parts.TryGetValue(letter, out (char Letter, char Mark) parts) && IsAccent(parts.Mark)
            ? WithoutAccents(parts.Letter)
            : letter;

    private static char? Join(char letter, char mark)
    {
        int lead = letter - FirstLead, vowel = mark - FirstVowel, syllable = letter - FirstSyllable, tail = mark - BeforeTails;
        if (lead is >= 0 and < Leads && vowel is >= 0 and < Vowels)
        {
            return (char)(FirstSyllable + (((lead * Vowels) + vowel) * Tails));
        }

        if (syllable is >= 0 and < Leads * Vowels * Tails && syllable % Tails == 0 && tail is > 0 and < Tails)
        {
            return (char)(letter + tail);
        }

        return Joined.TryGetValue((letter, mark), out char joined) ? joined : null;
    }

    private static Dictionary<(char, char), char> Read()
    {
        Dictionary<(char, char), char> joined = [];
        foreach (string line in EmbeddedText.Read("Compositions.txt").Split('\n', StringSplitOptions.TrimEntries))
        {
            if (line.Split(' ') is [{ Length: 4 } code, var pairs])
            {
                char mark = (char)int.Parse(code, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
                foreach (char[] pair in pairs.Chunk(2))
                {
                    joined[(pair[0], mark)] = pair[1];
                }
            }
        }

        return joined;
    }
}
