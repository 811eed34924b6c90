using System.Text;
using System.Text.RegularExpressions;

namespace Solfa;

/// <summary>
/// Divides words into syllables by their spelling: at each character in Chinese, Japanese and Korean, and elsewhere between
/// groups of vowels, with English's silent endings. A hyphen in the text always divides.
/// </summary>
internal static partial class Syllabifier
{
    private const string Vowels = "aeiouyàáâãäåāæèéêëēěęìíîïīıòóôõöøōőœùúûüūůűýаеёиоуыэюяіїєαεηιουωάέήίόύώ";
    private const string Ideographs = @"\u3005\u3041-\u30FA\u3400-\u9FFF\uAC00-\uD7A3\uF900-\uFAFF";

    /// <summary>The syllables of some text. Each ends in a hyphen where its word goes on.</summary>
    public static IEnumerable<string> Split(string text) => Word().Matches(text).SelectMany(word => SplitWord(word.Value));

    /// <summary>The words that some syllables spell.</summary>
    public static string Join(IEnumerable<string> syllables)
    {
        var text = new StringBuilder();
        string last = "";
        foreach (string syllable in syllables)
        {
            if (last.EndsWith('-'))
            {
                text.Length--;
            }
            else if (last.Length > 0 && !(Unspaced().IsMatch(last) && Unspaced().IsMatch(syllable)))
            {
                text.Append(' ');
            }

            text.Append(last = syllable);
        }

        return text.ToString();
    }

    private static IEnumerable<string> SplitWord(string word)
    {
        string[] pieces = [.. word.Split('-', StringSplitOptions.RemoveEmptyEntries).SelectMany(BetweenVowels)];
        return pieces.Select((piece, index) => index + 1 < pieces.Length ? piece + "-" : piece);
    }

    private static IEnumerable<string> BetweenVowels(string word)
    {
        Match[] nuclei = Nucleus().Matches(word).ToArray();
        if (SilentE().Match(word) is { Success: true } silent)
        {
            nuclei = [.. nuclei.Where((nucleus, index) => index == 0 || nucleus.Index != silent.Index)];
        }

        int start = 0;
        foreach ((Match first, Match second) in nuclei.Zip(nuclei.Skip(1)))
        {
            int consonants = first.Index + first.Length;
            int cut = IsEnding(second.Index) && second.Index - consonants < 2
                ? second.Index
                : second.Index - Onset().Match(word[consonants..second.Index]).Length;
            yield return word[start..cut];
            start = cut;
        }

        yield return word[start..];

        bool IsEnding(int index) => word.AsSpan(index).StartsWith("ing", StringComparison.OrdinalIgnoreCase);
    }

    // Small kana, the long mark and punctuation stay with the character before them; a lone dash or the like is not sung.
    [GeneratedRegex(
        $@"[\p{{Ps}}\p{{Pi}}]*[{Ideographs}][ぁぃぅぇぉゃゅょァィゥェォャュョー\p{{Po}}\p{{Pe}}\p{{Pf}}\p{{M}}]*|[^\s{Ideographs}\p{{L}}\p{{N}}]*[\p{{L}}\p{{N}}][^\s{Ideographs}]*")]
    private static partial Regex Word();

    // Korean puts spaces between its words, but which syllables make a word is not kept.
    [GeneratedRegex($"[{Ideographs}]")]
    private static partial Regex Unspaced();

    [GeneratedRegex($"(?:(?!ing)[{Vowels}]|^i|(?<![{Vowels}])i)(?:(?!ing|y[aeiou])[{Vowels}])*|i", RegexOptions.IgnoreCase)]
    private static partial Regex Nucleus();

    // love, loves, loved, lonely, something; but not table, roses or wanted.
    [GeneratedRegex(
        @"(?<![^aeiouyl]l)e(?=(?:['’]\w+)?\W*$|ly|less|ful|ment|thing|time|where|one|body)|(?<![^aeiouyl]l|[cgsxz]|[cs]h)e(?=s\W*$)|(?<![^aeiouyl]l|[dt])e(?=d\W*$)",
        RegexOptions.IgnoreCase)]
    private static partial Regex SilentE();

    /// <summary>The consonants that start the next syllable.</summary>
    [GeneratedRegex("(?:[cpstw]h|[bcfgp][lr]|[dt]r|.)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Onset();
}
