namespace Solfa;

/// <summary>
/// A pitch method: it takes audio and hands <see cref="PitchFrame"/>s, in order, to the callback that it was made with.
/// </summary>
internal interface IPitchStream : IAudioSink
{
    double HopSeconds { get; }

    /// <summary>Gives every frame that can be known now, where the method would rather gather them for speed.</summary>
    void Drain();

    /// <summary>Ends the stream and gives the remaining frames.</summary>
    void Flush();
}
