namespace Solfa;

/// <summary>How a note's level rises and falls, as attack, decay, sustain and release (ADSR).</summary>
public sealed class Envelope
{
    internal Envelope()
    {
    }

    /// <summary>When the attack begins, from the start of the recording.</summary>
    public double StartSeconds { get; internal init; }

    /// <summary>How long the first rise takes: its time from 10% to 90%, extended in a straight line to the whole rise.</summary>
    public double AttackSeconds { get; internal init; }

    /// <summary>The amplitude that the attack reaches, where a full-scale sine has 1.</summary>
    public double PeakAmplitude { get; internal init; }

    /// <summary>The steepness of the attack, in full scales a second. It alone among these grows with the level.</summary>
    public double AttackSlopePerSecond => PeakAmplitude / AttackSeconds;

    /// <summary>How long the fall from the peak to the sustain takes; 0 if there is no fall.</summary>
    public double DecaySeconds { get; internal init; }

    /// <summary>The held level as a share of the peak: 0 for a note that dies away, and over 1 for one that swells.</summary>
    public double SustainLevel { get; internal init; }

    /// <summary>How long the level is held.</summary>
    public double SustainSeconds { get; internal init; }

    /// <summary>How long the fall from the sustain takes; 0 for a note that dies away.</summary>
    public double ReleaseSeconds { get; internal init; }

    /// <summary>The amplitude over the whole recording, in steps of <see cref="EnvelopeMeter.StepSeconds"/>.</summary>
    internal float[] Curve { get; init; } = [];

    /// <summary>The five corners of the ADSR shape.</summary>
    internal IEnumerable<(double Seconds, double Amplitude)> Corners()
    {
        double seconds = StartSeconds, held = PeakAmplitude * SustainLevel;
        yield return (seconds, 0);
        yield return (seconds += AttackSeconds, PeakAmplitude);
        yield return (seconds += DecaySeconds, held);
        yield return (seconds += SustainSeconds, held);
        yield return (seconds + ReleaseSeconds, 0);
    }
}
