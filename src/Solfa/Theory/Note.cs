namespace Solfa;

/// <summary>One note as it was performed.</summary>
/// <param name="StartSeconds">When it starts, from the start of the recording.</param>
/// <param name="EndSeconds">When it ends.</param>
/// <param name="Pitch">The pitch that it centres on, at A4 = 440 Hz and not rounded to a semitone.</param>
public readonly record struct Note(double StartSeconds, double EndSeconds, Pitch Pitch)
{
    /// <summary>How long it lasts.</summary>
    public double DurationSeconds => EndSeconds - StartSeconds;

    /// <summary>How hard it is played, from 1 to 127 as in MIDI.</summary>
    public int Velocity { get; init; } = ScoreNote.DefaultVelocity;

    /// <summary>From 0 to 1, how sure Solfa is of it.</summary>
    public double Confidence { get; init; } = 1;

    /// <summary>Whether a singer sings it, or null where that is not known.</summary>
    public bool? IsSung { get; init; }

    /// <summary>The syllable sung to it, if any. It ends in a hyphen where the word goes on.</summary>
    public string? Lyric { get; init; }

    /// <summary>Whether a line of the lyrics starts with it.</summary>
    public bool StartsLine { get; init; }
}
