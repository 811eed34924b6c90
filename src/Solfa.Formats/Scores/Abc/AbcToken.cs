using System.Text.RegularExpressions;

namespace Solfa.Formats;

internal enum AbcTokenKind
{
    Field,
    BarLine,
    Ending,
    ChordStart,
    ChordEnd,
    Note,
    Rest,
    Tuplet,
    Tie,
    BrokenRhythm,
    Decoration,
    Overlay,
    Quoted,
    Symbol,
}

/// <summary>One sign in a line of ABC music.</summary>
internal readonly partial record struct AbcToken(AbcTokenKind Kind, Match Match)
{
    private static readonly (AbcTokenKind Kind, string Group)[] Kinds =
        [.. Enum.GetValues<AbcTokenKind>().Select(kind => (kind, $"{kind}"))];

    public string Text => Match.Value;

    /// <summary>The length as a multiple of the unit: "3", "/", "//", "/4" or "3/2".</summary>
    public double Length
    {
        get
        {
            double divisor = Numbers.Integer(this["below"]) ?? double.Exp2(this["slashes"].Length);
            return divisor > 0
                ? (Numbers.Integer(this["above"]) ?? 1) / divisor
                : throw new FormatException("a length is divided by 0");
        }
    }

    public string this[string group] => Match.Groups[group].Value;

    /// <summary>
    /// Whether a line is words rather than music: it has a small letter that is no note, and that no sign explains.
    /// </summary>
    public static bool IsProse(string line)
    {
        int position = 0;
        while (Pattern().Match(line, position) is { Success: true } match
            && !(match.Groups["Symbol"].Success && char.IsLower(line[position])))
        {
            position += match.Length;
        }

        return position < line.Length && char.IsLetter(line[position]);
    }

    /// <summary>
    /// Splits a line, passing over what does not change the notes: spaces, slurs, grace notes, and the characters that the
    /// standard keeps for later.
    /// </summary>
    /// <param name="line">The music.</param>
    /// <param name="symbols">The letters that stand for decorations.</param>
    public static IEnumerable<AbcToken> Split(string line, IReadOnlyDictionary<char, string> symbols)
    {
        for (int position = 0; position < line.Length;)
        {
            Match match = Pattern().Match(line, position);
            if ((!match.Success || match.Groups["Symbol"].Success) && !symbols.ContainsKey(line[position]))
            {
                throw new FormatException($"'{Quotation.Of($"{line[position]}")}' in column {position + 1} means nothing there");
            }

            position += Math.Max(1, match.Length);
            if (Array.Find(Kinds, kind => match.Groups[kind.Group].Success) is (var kind, not null))
            {
                yield return new AbcToken(kind, match);
            }
        }
    }

    [GeneratedRegex("""
        \G(?: (?<Field> \[[A-Za-z]:[^\]]*\] )
            | (?<BarLine> :*\[?\|[|\]]*:* | ::+ ) (?<endings> [0-9][0-9,-]* )?
            | (?<Ending> \[ (?<endings> [0-9][0-9,-]* ) )
            | (?<ChordStart> \[ )
            | (?: (?<ChordEnd> \] ) | (?<Rest> [zxZX] )
                | (?<Note> (?<signs> \^\^? | __? | = )? (?<letter> [A-Ga-g] ) (?<octaves> [,'’]* ) ) )
              (?<above> [0-9]{1,4} )? (?: (?<slashes> /{1,6} ) (?<below> [0-9]{1,4} )? )?
            | (?<Tuplet> \( (?<count> [2-9] ) (?: : (?<time> [1-9] )? (?: : (?<notes> [0-9]{1,2} )? )? )? )
            | (?<Tie> - )
            | (?<BrokenRhythm> >{1,3} | <{1,3} )
            | (?<Decoration> ![^!\s]*! | \+[^+\s]*\+ )
            | (?<Overlay> & )
            | (?<Quoted> ["“”] (?: \\. | [^"“”\\] )* ["“”] | ["“”][^"“”]*["“”] )
            | (?<Symbol> [H-Wh-w~] )
            | y[0-9]* | \{[^}]*\} | [\s().`$\\!*\#;?@]
        )
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
