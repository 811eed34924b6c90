namespace Solfa;

/// <summary>What is heard at one moment. The default value is that nobody is playing.</summary>
public readonly record struct ChordReading
{
    internal ChordReading(double seconds, Chord? chord, bool isPlaying, float confidence) =>
        (Seconds, Chord, IsPlaying, Confidence) = (seconds, chord, isPlaying, confidence);

    /// <summary>The time of the frame's centre, from the start of the stream.</summary>
    public double Seconds { get; }

    /// <summary>The chord, or null where there is none.</summary>
    public Chord? Chord { get; internal init; }

    /// <summary>Whether notes sound. Notes without a <see cref="Chord"/> mean "no matching chord".</summary>
    public bool IsPlaying { get; internal init; }

    /// <summary>From 0 to 1, how sure the recogniser is of this answer.</summary>
    public float Confidence { get; }
}
