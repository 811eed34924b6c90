namespace Solfa;

/// <summary>Makes the beat nearest to a time the first of a bar, and moves the other bar lines as far.</summary>
/// <param name="Seconds">The time.</param>
/// <param name="KeepsEarlierBars">Whether the bar lines before it stay, which leaves a short bar.</param>
public sealed record BarLineCorrection(double Seconds, bool KeepsEarlierBars = false) : Correction
{
    internal override bool IsValid => double.IsFinite(Seconds);

    internal override Performance ApplyTo(Performance performance) =>
        performance with { Rhythm = performance.Rhythm.WithDownbeatAt(Seconds, KeepsEarlierBars) };
}

/// <summary>
/// Sets the tempo. Half, double or another simple multiple of what was heard still follows the playing; any other is steady.
/// </summary>
/// <param name="BeatsPerMinute">Felt pulses a minute, from 20 to 400.</param>
public sealed record TempoCorrection(double BeatsPerMinute) : Correction
{
    internal override bool IsValid => BeatsPerMinute is >= BeatOptions.MinBeatsPerMinute and <= BeatOptions.MaxBeatsPerMinute;

    internal override Performance ApplyTo(Performance performance) =>
        performance with { Rhythm = performance.Rhythm.AtTempo(BeatsPerMinute, performance.DurationSeconds) };
}

/// <summary>Sets the metre of the whole song.</summary>
/// <param name="Meter">The time signature.</param>
public sealed record MeterCorrection(Meter Meter) : Correction
{
    internal override bool IsValid => Meter is not null;

    internal override Performance ApplyTo(Performance performance) =>
        performance with { Rhythm = performance.Rhythm.InMeter(Meter) };
}
