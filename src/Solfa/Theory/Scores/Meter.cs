using System.Globalization;

namespace Solfa;

/// <summary>A time signature, such as 3/4 or 6/8.</summary>
public sealed record Meter
{
    private const int MaxCount = 128;
    private const int MaxUnit = 64;

    private Meter(int count, int unit) => (Count, Unit) = (count, unit);

    /// <summary>The upper number.</summary>
    public int Count { get; }

    /// <summary>The lower number.</summary>
    public int Unit { get; }

    /// <summary>The length of a full bar, in quarter notes.</summary>
    public double BarBeats => 4.0 * Count / Unit;

    internal static Meter Common { get; } = new(4, 4);

    /// <summary>What a conductor beats, in quarter notes: 6/8 is felt in two.</summary>
    internal double PulseBeats => (Count > 3 && Count % 3 == 0 && Unit >= 8 ? 3 : 1) * 4.0 / Unit;

    /// <summary>The signature, such as <c>6/8</c>.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Count}/{Unit}");

    /// <summary>The signature with these numbers, or null if they make none.</summary>
    internal static Meter? Of(int count, int unit) =>
        count is >= 1 and <= MaxCount && unit is >= 1 and <= MaxUnit ? new Meter(count, unit) : null;
}
