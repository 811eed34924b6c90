namespace Solfa;

/// <summary>The note that an instrument sounds when its player reads a C.</summary>
public enum InstrumentKey
{
    /// <summary>Concert pitch: voices, strings, flute, piano and guitar.</summary>
    C,

    /// <summary>Trumpet, clarinet, and soprano and tenor saxophone.</summary>
    BFlat,

    /// <summary>Alto and baritone saxophone.</summary>
    EFlat,

    /// <summary>Horn and cor anglais.</summary>
    F,
}

/// <summary>How a <see cref="Score"/> is set on the page.</summary>
public sealed record SheetOptions
{
    /// <summary>
    /// The instrument that reads <see cref="Score.Part"/>. Its notes, keys and chord symbols are written so that it sounds as the
    /// score does, in the octave that suits the treble staff.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not one of <see cref="InstrumentKey"/>.</exception>
    public InstrumentKey Instrument
    {
        get;
        init => field = Enum.IsDefined(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "There is no instrument in that key.");
    }

    /// <summary>Whether to write <see cref="Score.Part"/> alone, rather than all the parts that have notes.</summary>
    public bool IsPartOnly { get; init; }
}
