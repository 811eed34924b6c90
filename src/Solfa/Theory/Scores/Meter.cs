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

    internal static Meter Common { get; } = new(4, 4);

    /// <summary>What a conductor beats, in quarter notes: 6/8 is felt in two.</summary>
    internal double PulseBeats => (IsCompound && Denominator >= 8 ? 3 : 1) * 4.0 / Denominator;

    /// <summary>Whether its units are grouped in threes, as in 6/8 and 9/4.</summary>
    internal bool IsCompound => Numerator > 3 && Numerator % 3 == 0;

    /// <summary>The signature, such as <c>6/8</c>.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Numerator}/{Denominator}");

    /// <summary>The signature with these numbers, or null if they make none.</summary>
    internal static Meter? Of(int numerator, int denominator) =>
        numerator is >= 1 and <= MaxNumerator && denominator is >= 1 and <= MaxDenominator
            ? new Meter(numerator, denominator)
            : null;
}
