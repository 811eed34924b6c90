namespace Solfa;

/// <summary>The clefs that Solfa prints.</summary>
internal enum Clef
{
    Treble,

    /// <summary>The treble clef an octave down, which tenors read.</summary>
    TrebleOctaveDown,
    Bass,
}
