using System.Text.RegularExpressions;

namespace Solfa.Formats;

/// <summary>
/// Reads the chord symbols of lead sheets. One that is richer than any <see cref="ChordQuality"/> loses its extensions.
/// </summary>
internal static partial class ChordSymbols
{
    /// <summary>Whether the text is a chord symbol. "N.C." is one, with no chord.</summary>
    public static bool TryParse(string text, out Chord? chord)
    {
        chord = Chord.TryParse(text, out Chord exact) ? exact : null;
        if (chord is null && Symbol().Match(text.Trim()) is { Success: true } symbol)
        {
            NoteName? bass = NoteName.TryParse(symbol.Groups["bass"].Value, out NoteName lowest) ? lowest : null;
            chord = new Chord(NoteName.Parse(symbol.Groups["root"].Value), QualityOf(symbol.Groups["kind"].Value), bass);
        }

        // A lone small letter is a bass note or a fingering.
        return chord is null ? text.Replace(".", "", StringComparison.Ordinal).Trim() == "NC" : char.IsUpper(text.Trim()[0]);
    }

    /// <summary>Moves a chord along the line of fifths, as from a transposing part to its sound.</summary>
    public static Chord? Moved(Chord? chord, int fifths) =>
        chord?.WithRoot(NoteName.FromFifths(chord.Value.Root.Fifths + (fifths % 12)).Simplify(maxAccidentals: 1));

    private static ChordQuality QualityOf(string kind)
    {
        bool hasSeventh = Extension().IsMatch(kind), isSixth = kind.Contains('6', StringComparison.Ordinal);
        bool isMinor = kind is ['m' or '-', ..] && !kind.StartsWith("maj", StringComparison.Ordinal);
        bool saysMajor = Has("maj") || kind.AsSpan().ContainsAny('M', 'Δ');
        bool hasMinorSeventh = hasSeventh && !saysMajor;
        return kind switch
        {
            _ when Has("sus2") => ChordQuality.SuspendedSecond,
            _ when Has("sus") => hasMinorSeventh ? ChordQuality.SeventhSuspendedFourth : ChordQuality.SuspendedFourth,
            _ when Has("dim") => hasSeventh ? ChordQuality.DiminishedSeventh : ChordQuality.Diminished,
            _ when Has("aug") || kind.StartsWith('+') => ChordQuality.Augmented,
            _ when isMinor && hasMinorSeventh && Has("b5") => ChordQuality.HalfDiminishedSeventh,
            _ when isMinor && isSixth => ChordQuality.MinorSixth,
            _ when isMinor => hasMinorSeventh ? ChordQuality.MinorSeventh : ChordQuality.Minor,
            _ when hasSeventh && saysMajor => ChordQuality.MajorSeventh,
            _ => isSixth ? ChordQuality.MajorSixth : hasSeventh ? ChordQuality.DominantSeventh : ChordQuality.Major,
        };

        bool Has(string word) => kind.Contains(word, StringComparison.OrdinalIgnoreCase);
    }

    // What stands in brackets is an alteration or another chord to choose.
    [GeneratedRegex("""
        ^(?<root> [A-G][\#b♯♭]? ) (?<kind> (?: [Mm]aj | min | dim | aug | sus | add | alt | /9 | [-+mMΔ\#b♯♭0-9] ){0,12} )
         (?: \( [^)]* \) )? (?: / (?<bass> [A-Ga-g][\#b♯♭]? ) )? (?: \s* \( [^)]* \) )?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Symbol();

    // The ninth of add9 and of 6/9 brings no seventh with it.
    [GeneratedRegex("(?<!add|6/?)(?:7|9|11|13)")]
    private static partial Regex Extension();
}
