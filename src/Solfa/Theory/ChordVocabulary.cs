namespace Solfa;

/// <summary>The chords that may be answered. Any other is given as the nearest of them.</summary>
public enum ChordVocabulary
{
    /// <summary>96 chords, and their inversions: major, m, aug, dim, maj7, m7, 7 and dim7 on every root.</summary>
    Standard,

    /// <summary>The 24 major and minor chords, without inversions.</summary>
    Majmin,

    /// <summary>The standard ones, and sus2, sus4, 6, m6, m7b5, add9, 9 and power chords.</summary>
    Extended,
}
