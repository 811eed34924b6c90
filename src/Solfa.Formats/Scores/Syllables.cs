namespace Solfa.Formats;

/// <summary>Karaoke files mark the ends of words with spaces; a score marks the middles with hyphens.</summary>
internal static class Syllables
{
    // From here up lie the Chinese, Japanese and Korean scripts, whose syllables are not hyphenated.
    private const char FirstEastAsianLetter = '\u2E80';

    public static string[] Hyphenate(IReadOnlyList<string> syllables)
    {
        var result = new string[syllables.Count];
        bool hasSpaces = syllables.Any(syllable => syllable.Contains(' ', StringComparison.Ordinal)), wordGoesOn = false;
        for (int index = syllables.Count - 1; index >= 0; index--)
        {
            string syllable = syllables[index];
            bool joins = hasSpaces && wordGoesOn && syllable is [.., < FirstEastAsianLetter and var last]
                && (char.IsLetter(last) || last == '\'');
            result[index] = syllable.Trim() + (joins ? "-" : "");
            wordGoesOn = syllable.Length == 0 ? wordGoesOn : !char.IsWhiteSpace(syllable[0]);
        }

        return result;
    }
}
