namespace Solfa;

/// <summary>The pitch at one moment.</summary>
/// <param name="Seconds">The time of the frame's centre, from the start of the recording.</param>
/// <param name="GuessHertz">The likeliest frequency, even where nothing is pitched; 0 if there is not even a guess.</param>
/// <param name="IsPitched">Whether a pitch sounds here.</param>
/// <param name="Confidence">From 0 to 1, how likely it is that this pitch sounds here rather than none.</param>
public readonly record struct PitchFrame(double Seconds, float GuessHertz, bool IsPitched, float Confidence)
{
    /// <summary>The frequency, or 0 where nothing is pitched.</summary>
    public float Hertz => IsPitched ? GuessHertz : 0;

    /// <summary>The pitch at A4 = 440 Hz, or null where nothing is pitched.</summary>
    public Pitch? Pitch => IsPitched ? Solfa.Pitch.FromHertz(GuessHertz) : null;
}
