namespace Solfa;

/// <summary>What is heard at one moment.</summary>
/// <param name="Seconds">The time of the frame's centre, from the start of the stream.</param>
/// <param name="Chord">The chord, or null where there is none.</param>
/// <param name="IsPlaying">Whether notes sound. Notes without a <paramref name="Chord"/> mean "no matching chord".</param>
/// <param name="Confidence">From 0 to 1, how sure the recogniser is of this answer.</param>
public readonly record struct ChordReading(double Seconds, Chord? Chord, bool IsPlaying, float Confidence);
