namespace Solfa;

/// <summary>A stretch of a bar that is felt as one beat, and that beams and tuplets keep to.</summary>
/// <param name="Start">Its first tick.</param>
/// <param name="Length">Its ticks, which the end of an irregular bar may cut short.</param>
/// <param name="FullLength">Its ticks when it is not cut short.</param>
/// <param name="IsTernary">Whether it divides in three, as in 6/8.</param>
/// <param name="IsSwung">Whether its second half is played late.</param>
internal readonly record struct GridPulse(long Start, int Length, int FullLength, bool IsTernary, bool IsSwung)
{
    public long End => Start + Length;
}

/// <summary>A bar in ticks. A pickup has the ticks of a full bar, so that its pulses lie where they are felt.</summary>
/// <param name="Source">The score's bar.</param>
/// <param name="Start">Its first tick.</param>
/// <param name="Length">Its ticks.</param>
/// <param name="Meter">The signature to print, which for an irregular bar is its true length.</param>
internal sealed record GridBar(Bar Source, long Start, int Length, Meter Meter)
{
    /// <summary>The ticks that a pickup lacks, before the score's bar starts.</summary>
    public double MissingTicks { get; init; }

    /// <summary>The ticks at its start that are not printed.</summary>
    public int HiddenTicks { get; init; }

    public long End => Start + Length;

    public long FirstPrinted => Start + HiddenTicks;

    /// <summary>Whether less is printed than the signature asks for.</summary>
    public bool IsPartial => Length - HiddenTicks < (Meter.BarBeats * Ticks.Quarter) - 1;

    public IEnumerable<GridPulse> Pulses()
    {
        // Quarters, or else eighths in threes; 5/8 is 3+2, and 7/8 is 2+2+3.
        bool isGrouped = Meter.Denominator >= 8 && int.IsPow2(Meter.Denominator);
        int unit = isGrouped ? Ticks.Whole / Meter.Denominator : Ticks.Eighth;
        for (int offset = 0; offset < Length;)
        {
            int unitsLeft = Meter.Numerator - (offset / unit);
            bool isTernary = isGrouped && (Meter.Numerator % 3 == 0 || unitsLeft == 3 || (Meter.Numerator == 5 && offset == 0));
            int full = unit * (isTernary ? 3 : 2);
            yield return new GridPulse(
                Start + offset, Math.Min(full, Length - offset), full, isTernary, Source.IsSwung && !isTernary);
            offset += full;
        }
    }
}
