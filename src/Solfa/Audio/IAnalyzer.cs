namespace Solfa;

/// <summary>Takes mono audio at its own rate, in blocks of any size. How the stream is cut never changes the outcome.</summary>
public interface IAudioSink
{
    /// <summary>The rate that <see cref="Write"/> must be fed at.</summary>
    int SampleRate { get; }

    /// <summary>Takes the next samples, which are all finite, and last only until it returns.</summary>
    void Write(ReadOnlySpan<float> samples);
}

/// <summary>A sink that answers a question about the audio once it has ended.</summary>
/// <remarks>Run it with <see cref="Pipeline"/>, or beside others in an <see cref="AnalyzerGroup"/>. It needs no locks.</remarks>
/// <example><code>
/// sealed class Peak : IAnalyzer&lt;float&gt;
/// {
///     float _peak;
///     public int SampleRate => 44_100;
///     public void Write(ReadOnlySpan&lt;float&gt; samples)
///     {
///         foreach (float sample in samples) _peak = Math.Max(_peak, Math.Abs(sample));
///     }
///     public float Finish() => _peak;
/// }
/// </code></example>
public interface IAnalyzer<out TResult> : IAudioSink
{
    /// <summary>Ends the stream and gives the answer. Call it once.</summary>
    TResult Finish();
}
