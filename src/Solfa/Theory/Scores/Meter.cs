using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace Solfa;

/// <summary>A time signature, such as 3/4 or 6/8.</summary>
public sealed record Meter
{
    private const int MaxNumerator = 128;
    private const int MaxDenominator = 64;

    private Meter(int numerator, int denominator) => (Numerator, Denominator) = (numerator, denominator);

    /// <summary>The upper number.</summary>
    public int Numerator { get; }

    /// <summary>The lower number.</summary>
    public int Denominator { get; }

    /// <summary>The length of a full bar, in quarter notes.</summary>
    public double BarBeats => 4.0 * Numerator / Denominator;

    /// <summary>4/4.</summary>
    public static Meter Common { get; } = new(4, 4);

    /// <summary>What a conductor beats, in quarter notes: 6/8 is felt in two.</summary>
    public double PulseBeats => (IsCompound && Denominator >= 8 ? 3 : 1) * 4.0 / Denominator;

    /// <summary>How many of <see cref="PulseBeats"/> fill a bar.</summary>
    public int PulsesPerBar => (int)Math.Round(BarBeats / PulseBeats);

    /// <summary>Whether its units are grouped in threes, as in 6/8 and 9/4.</summary>
    public bool IsCompound => Numerator > 3 && Numerator % 3 == 0;

    /// <summary>Reads a signature such as <c>6/8</c>. A lone number counts quarter notes.</summary>
    /// <exception cref="FormatException">The text is not a time signature.</exception>
    public static Meter Parse(string text) => TryParse(text, out Meter? meter)
        ? meter
        : throw new FormatException($"'{text}' is not a time signature such as 3/4 or 6/8.");

    /// <summary>Like <see cref="Parse"/>, but tells whether it worked.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, [NotNullWhen(true)] out Meter? meter)
    {
        int slash = text.IndexOf('/');
        meter = slash < 0 ? Of(Count(text), 4) : Of(Count(text[..slash]), Count(text[(slash + 1)..]));
        return meter is not null;

        static int Count(ReadOnlySpan<char> digits) =>
            int.TryParse(digits.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out int count) ? count : 0;
    }

    /// <summary>The signature, such as <c>6/8</c>.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Numerator}/{Denominator}");

    /// <summary>The signature with these numbers, or null if they make none.</summary>
    public static Meter? Of(int numerator, int denominator) =>
        numerator is >= 1 and <= MaxNumerator && denominator is >= 1 and <= MaxDenominator
            ? new Meter(numerator, denominator)
            : null;
}
