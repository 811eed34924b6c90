namespace Solfa;

/// <summary>One beat of the music.</summary>
public sealed record Beat
{
    internal Beat(double seconds, int numberInBar) => (Seconds, NumberInBar) = (seconds, numberInBar);

    /// <summary>Its time from the start of the recording.</summary>
    public double Seconds { get; internal init; }

    /// <summary>Its place in the bar, from 1 for the downbeat.</summary>
    public int NumberInBar { get; }
}
