namespace Solfa;

/// <summary>Takes mono audio at its own rate, in blocks of any size. How the stream is cut never changes the outcome.</summary>
internal interface IAudioSink
{
    /// <summary>The rate that <see cref="Write"/> must be fed at.</summary>
    int SampleRate { get; }

    /// <summary>Takes the next samples, which are all finite.</summary>
    void Write(ReadOnlySpan<float> samples);
}

/// <summary>A sink that answers a question about the audio once it has ended.</summary>
internal interface IAnalyzer<out TResult> : IAudioSink
{
    /// <summary>Ends the stream and gives the answer. Call it once.</summary>
    TResult Finish();
}
