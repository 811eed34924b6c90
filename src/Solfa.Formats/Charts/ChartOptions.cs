namespace Solfa.Formats;

/// <summary>How a <see cref="ChordChart"/> is written.</summary>
public sealed record ChartOptions
{
    /// <summary>The highest fret that a capo may be on.</summary>
    public const int MaxCapo = 12;

    /// <summary>The fret of the capo. The chart then has the shapes to finger above it.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 0 to 12.</exception>
    public int Capo
    {
        get;
        init => field = value is >= 0 and <= MaxCapo
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, $"A capo goes on a fret from 0 to {MaxCapo}.");
    }

    /// <summary>Whether to give plain triads, without sevenths, suspensions or bass notes.</summary>
    public bool IsSimple { get; init; }

    /// <summary>Whether to write every bar as it is played, rather than each section once.</summary>
    public bool IsBarByBar { get; init; }

    /// <summary>The instrument whose shapes are shown, and for which a capo is suggested.</summary>
    public FrettedInstrument Instrument { get; init; }
}
