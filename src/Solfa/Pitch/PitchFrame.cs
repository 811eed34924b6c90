namespace Solfa;

/// <summary>The pitch at one moment.</summary>
public readonly record struct PitchFrame
{
    internal PitchFrame(double seconds, float guessHertz, bool isPitched, float confidence) =>
        (Seconds, GuessHertz, IsPitched, Confidence) = (seconds, guessHertz, isPitched, confidence);

    /// <summary>The time of the frame's centre, from the start of the recording.</summary>
    public double Seconds { get; internal init; }

    /// <summary>The likeliest frequency, even where nothing is pitched; 0 if there is not even a guess.</summary>
    public float GuessHertz { get; internal init; }

    /// <summary>Whether a pitch sounds here.</summary>
    public bool IsPitched { get; internal init; }

    /// <summary>From 0 to 1, how likely it is that this pitch sounds here rather than none.</summary>
    public float Confidence { get; internal init; }

    /// <summary>The frequency, or 0 where nothing is pitched.</summary>
    public float Hertz => IsPitched ? GuessHertz : 0;

    /// <summary>The pitch at A4 = 440 Hz, or null where nothing is pitched.</summary>
    public Pitch? Pitch => IsPitched ? Solfa.Pitch.FromHertz(GuessHertz) : null;
}
