namespace Solfa;

/// <summary>One beat of the music.</summary>
/// <param name="Seconds">Its time from the start of the recording.</param>
/// <param name="NumberInBar">Its place in the bar, from 1 for the downbeat.</param>
public readonly record struct Beat(double Seconds, int NumberInBar);
