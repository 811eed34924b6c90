namespace Solfa;

/// <summary>A note without its octave that remembers its spelling, so that B♭ and A♯ differ. The default value is C.</summary>
public readonly record struct NoteName
{
    private const string LettersByFifths = "FCGDAEB";

    private NoteName(int fifths) => Fifths = fifths;

    /// <summary>The letter, from A to G.</summary>
    public char Letter => LettersByFifths[Modulo(Fifths + 1, 7)];

    /// <summary>The number of sharps, or minus the number of flats.</summary>
    public int Accidentals => (int)Math.Floor((Fifths + 1) / 7.0);

    /// <summary>Semitones above C, from 0 to 11.</summary>
    public int PitchClass => Modulo(7 * Fifths, 12);

    /// <summary>
    /// The place on the line of fifths: F is -1, C is 0, G is 1. Adding to it transposes and keeps the spelling right.
    /// </summary>
    internal int Fifths { get; }

    /// <summary>The most usual spelling of a pitch class: C, C#, D, Eb, E, F, F#, G, Ab, A, Bb or B.</summary>
    public static NoteName FromPitchClass(int pitchClass) => FromPitchClass(pitchClass, flattestFifths: -4);

    /// <summary>Reads a letter in either case and up to two accidentals, such as <c>F#</c>, <c>bb</c> or <c>E♭</c>.</summary>
    /// <exception cref="FormatException">The text is not a note name.</exception>
    public static NoteName Parse(string text) => TryParse(text, out NoteName name)
        ? name
        : throw new FormatException($"'{text}' is not a note name such as C, F# or Bb.");

    /// <summary>Like <see cref="Parse"/>, but tells whether it worked.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out NoteName name) =>
        ReadPrefix(text = text.Trim(), out name) is > 0 and int length && length == text.Length;

    /// <summary>The name in ASCII, such as <c>F#</c> or <c>Bb</c>.</summary>
    public override string ToString() => Letter + new string(Accidentals > 0 ? '#' : 'b', Math.Abs(Accidentals));

    internal static NoteName FromFifths(int fifths) => new(fifths);

    /// <summary>Spells a pitch class with the twelve names that start at a given place on the line of fifths.</summary>
    internal static NoteName FromPitchClass(int pitchClass, int flattestFifths) =>
        new(flattestFifths + Modulo((7 * pitchClass) - flattestFifths, 12));

    /// <summary>Reads the name that the text starts with, and gives its length: 0 where there is none.</summary>
    internal static int ReadPrefix(ReadOnlySpan<char> text, out NoteName name)
    {
        name = default;
        int letter = text.IsEmpty ? -1 : LettersByFifths.IndexOf(char.ToUpperInvariant(text[0]), StringComparison.Ordinal);
        if (letter < 0)
        {
            return 0;
        }

        int fifths = letter - 1, length = 1;
        for (; length < Math.Min(3, text.Length) && text[length] is '#' or '♯' or 'b' or '♭'; length++)
        {
            fifths += text[length] is '#' or '♯' ? 7 : -7;
        }

        name = new NoteName(fifths);
        return length;
    }

    /// <summary>The nearest name for the same pitch class that has at most so many sharps or flats.</summary>
    internal NoteName Simplify(int maxAccidentals) =>
        Math.Abs(Accidentals) <= maxAccidentals
            ? this
            : FromFifths(Fifths - (12 * Math.Sign(Accidentals))).Simplify(maxAccidentals);

    private static int Modulo(int value, int divisor) => ((value % divisor) + divisor) % divisor;
}
