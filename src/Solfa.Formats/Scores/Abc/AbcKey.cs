using System.Text.RegularExpressions;

namespace Solfa.Formats;

/// <summary>The key signature that a K: field sets.</summary>
/// <param name="Key">The major or minor key with that signature: a church mode has a major key's.</param>
/// <param name="Accidentals">The sharps, or minus the flats, of letters that depart from it.</param>
internal sealed partial record AbcKey(Key Key, IReadOnlyDictionary<char, int> Accidentals)
{
    private const int MinorFlats = 3;

    public static AbcKey None { get; } = new(default, new Dictionary<char, int>());

    /// <summary>Reads the field; null if it is no key. One that gives only a clef or settings keeps the key before it.</summary>
    public static AbcKey? Parse(string text, AbcKey before)
    {
        Match name = KeyName().Match(text);
        if (!name.Success)
        {
            return text.Split(' ')[0] switch
            {
                "HP" or "Hp" => Parse("A mixolydian", before),
                var word when word.Equals("none", StringComparison.OrdinalIgnoreCase) => None,
                _ => OnlySettings().IsMatch(text) ? before : null,
            };
        }

        string mode = name.Groups["mode"].Value.ToLowerInvariant();
        int flats = FlatsOf(mode);
        int sharps = NoteName.Parse(name.Groups["tonic"].Value.ToLowerInvariant()).Fifths - flats;

        // An explicit signature has only the accidentals that follow.
        Dictionary<char, int> accidentals = mode == "exp" ? "ABCDEFG".ToDictionary(letter => letter, _ => 0) : [];
        foreach (Capture accidental in name.Groups["accidental"].Captures)
        {
            accidentals[char.ToUpperInvariant(accidental.Value[^1])] = SharpsOf(accidental.Value);
        }

        return new AbcKey(KeySignature.ToKey(sharps, isMinor: flats == MinorFlats), accidentals);
    }

    /// <summary>The sharps, or minus the flats, that a sign such as ^, __ or = stands for.</summary>
    public static int SharpsOf(ReadOnlySpan<char> signs) => signs.Count('^') - signs.Count('_');

    /// <summary>The sharps that the signature gives a letter.</summary>
    public int SharpsOn(NoteName letter) =>
        Accidentals.GetValueOrDefault(letter.Letter, (int)Math.Floor((Key.Sharps + 5 - letter.Fifths) / 7.0));

    /// <summary>How many more flats a mode has than the major key on its tonic.</summary>
    private static int FlatsOf(string mode) => mode switch
    {
        "lyd" => -1,
        "mix" => 1,
        "dor" => 2,
        "m" or "min" or "aeo" => MinorFlats,
        "phr" => 4,
        "loc" => 5,
        _ => 0,
    };

    [GeneratedRegex("""
        ^(?<tonic> [A-G][\#b♯♭]? ) \s*
         (?: (?<mode> maj | min | ion | dor | phr | lyd | mix | aeo | loc | exp | m\b ) [a-z]* )? (?![a-z])
         (?: \s* (?<accidental> [_^=]{1,2}[A-G] ) (?![a-z]) )*
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex KeyName();

    [GeneratedRegex("^(?:$|treble|alto|tenor|bass|perc|[a-z]+=)", RegexOptions.IgnoreCase)]
    private static partial Regex OnlySettings();
}
