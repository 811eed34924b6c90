using System.Globalization;

namespace Solfa;

/// <summary>How high a sound is, on the equal-tempered scale.</summary>
public readonly record struct Pitch
{
    /// <summary>The standard frequency of A4.</summary>
    public const double StandardA4Hertz = 440;

    /// <summary>Creates the pitch with a fractional MIDI number.</summary>
    public Pitch(double midi) => Midi = midi;

    /// <summary>The fractional MIDI number: 60 is C4 (middle C) and 69 is A4.</summary>
    public double Midi { get; }

    /// <summary>The MIDI number of the nearest note.</summary>
    public int NearestMidi => (int)Math.Floor(Midi + 0.5);

    /// <summary>How far above the nearest note this is, from -50 to 50 cents.</summary>
    public double Cents => 100 * (Midi - NearestMidi);

    /// <summary>The pitch of a frequency, where A4 is tuned as given.</summary>
    public static Pitch FromHertz(double hertz, double a4Hertz = StandardA4Hertz) => new(69 + (12 * Math.Log2(hertz / a4Hertz)));

    /// <summary>Reads a note with its octave, such as <c>A4</c>, <c>f#3</c> or <c>B♭2</c>.</summary>
    /// <exception cref="FormatException">The text is not such a note.</exception>
    public static Pitch Parse(string text) => TryParse(text, out Pitch pitch)
        ? pitch
        : throw new FormatException($"'{text}' is not a note with its octave, such as A4, F#3 or Bb2.");

    /// <summary>Like <see cref="Parse"/>, but tells whether it worked.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Pitch pitch)
    {
        pitch = default;
        int length = NoteName.ReadPrefix(text = text.Trim(), out NoteName name);
        if (length == 0
            || !int.TryParse(text[length..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int octave)
            || octave is < -1 or > 9)
        {
            return false;
        }

        pitch = Of(name, octave);
        return true;
    }

    /// <summary>The frequency, where A4 is tuned as given.</summary>
    public double ToHertz(double a4Hertz = StandardA4Hertz) => a4Hertz * Math.Pow(2, (Midi - 69) / 12);

    /// <summary>The nearest note in its most usual spelling, such as <c>Bb3</c>.</summary>
    public override string ToString() => ToString(NoteName.FromPitchClass(NearestMidi));

    /// <summary>The octave belongs to the letter, so Cb4 is the same key as B3.</summary>
    public static Pitch Of(NoteName name, int octave) =>
        new((12 * (octave + 1)) + NoteName.FromFifths(name.Fifths - (7 * name.Accidentals)).PitchClass + name.Accidentals);

    /// <summary>The octave number of the nearest note when it is spelled as given.</summary>
    internal int OctaveAs(NoteName spelling) => (int)Math.Floor((NearestMidi - spelling.Accidentals) / 12.0) - 1;

    /// <summary>Its name with the octave, in a given spelling.</summary>
    public string ToString(NoteName spelling) => string.Create(CultureInfo.InvariantCulture, $"{spelling}{OctaveAs(spelling)}");
}
