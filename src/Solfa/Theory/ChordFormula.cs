namespace Solfa;

/// <summary>What a chord quality is made of and called.</summary>
internal sealed class ChordFormula
{
    // In the order of ChordQuality.
    private static readonly ChordFormula[] Formulas =
    [
        new("maj", [0, 4, 1], "", "M", "major"),
        new("min", [0, -3, 1], "m", "-", "mi", "minor"),
        new("aug", [0, 4, 8], "aug", "+", "augmented"),
        new("dim", [0, -3, -6], "dim", "°", "o", "diminished"),
        new("maj7", [0, 4, 1, 5], "maj7", "M7", "Δ", "Δ7", "major7"),
        new("min7", [0, -3, 1, -2], "m7", "-7", "mi7", "minor7"),
        new("7", [0, 4, 1, -2], "7", "dom7"),
        new("dim7", [0, -3, -6, -9], "dim7", "°7", "o7"),
        new("sus2", [0, 2, 1], "sus2"),
        new("sus4", [0, -1, 1], "sus4", "sus"),
        new("maj6", [0, 4, 1, 3], "6", "M6"),
        new("min6", [0, -3, 1, 3], "m6", "-6"),
        new("hdim7", [0, -3, -6, -2], "m7b5", "m7♭5", "ø", "ø7", "min7b5", "m7-5", "-7b5"),
        new("maj(9)", [0, 4, 1, 2], "add9", "add2"),
        new("9", [0, 4, 1, -2, 2], "9"),
        new("5", [0, 1], "5", "(1,5)"),
        new("min9", [0, -3, 1, -2, 2], "m9", "-9", "mi9"),
        new("maj9", [0, 4, 1, 5, 2], "maj9", "M9", "Δ9"),
        new("sus4(b7)", [0, -1, 1, -2], "7sus4", "7sus"),
        new("maj6(9)", [0, 4, 1, 3, 2], "6/9", "69", "6add9"),
    ];

    private readonly string[] _suffixes;

    private ChordFormula(string harte, int[] fifths, params string[] suffixes)
    {
        (Harte, Fifths, _suffixes) = (harte, fifths, suffixes);
        Semitones = Array.ConvertAll(fifths, Degree.Semitones);
    }

    public static int Count => Formulas.Length;

    /// <summary>What follows the colon in a Harte label.</summary>
    public string Harte { get; }

    /// <summary>What follows the root in a lead-sheet name.</summary>
    public string Suffix => _suffixes[0];

    /// <summary>Each note's place on the line of fifths, from the root, in order of stacking.</summary>
    public int[] Fifths { get; }

    /// <summary>Each note's semitones above the root, within an octave, in the same order.</summary>
    public int[] Semitones { get; }

    public static ChordFormula Of(ChordQuality quality) => Formulas[(int)quality];

    /// <summary>Finds a quality by any of its spellings. Letter case counts only where it must, as between M7 and m7.</summary>
    public static bool TryFind(string text, out ChordQuality quality)
    {
        int index = IndexOf(text) is >= 0 and int exact ? exact : IndexOf(text.ToLowerInvariant());
        quality = (ChordQuality)Math.Max(0, index);
        return index >= 0;
    }

    private static int IndexOf(string text) =>
        Array.FindIndex(Formulas, formula => formula.Harte == text || formula._suffixes.Contains(text));
}
