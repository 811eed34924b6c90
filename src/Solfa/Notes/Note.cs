namespace Solfa;

/// <summary>One note as it was performed.</summary>
/// <param name="StartSeconds">When it starts, from the start of the recording.</param>
/// <param name="EndSeconds">When it ends.</param>
/// <param name="Pitch">The pitch that it centres on, at A4 = 440 Hz and not rounded to a semitone.</param>
public readonly record struct Note(double StartSeconds, double EndSeconds, Pitch Pitch)
{
    /// <summary>How long it lasts.</summary>
    public double DurationSeconds => EndSeconds - StartSeconds;
}
