namespace Solfa.Formats;

/// <summary>The audio that a report plays.</summary>
/// <param name="Mp3">The file, in pieces.</param>
/// <param name="DelaySeconds">How much later everything is in it than in the recording.</param>
/// <param name="IsComplete">Whether it reaches the end of the recording.</param>
internal sealed record Preview(IReadOnlyList<byte[]> Mp3, double DelaySeconds, bool IsComplete);

/// <summary>
/// Encodes what is analysed for a report's player, where the original will not do: it may be huge, or in a format that browsers
/// cannot play, and they seek exactly only at a constant bit rate.
/// </summary>
internal sealed class PreviewRecorder : IAnalyzer<Preview>, IDisposable
{
    // Some 28 MB of MP3.
    private const long MaxSamples = 160_000_000;

    private readonly Mp3Encoder _encoder;
    private long _samples;

    /// <summary>Chooses a quality that keeps the report small: 64 kbit/s for a song, down to 16 for hours.</summary>
    public PreviewRecorder(double? expectedSeconds)
    {
        SampleRate = expectedSeconds switch
        {
            <= 15 * 60 => 44_100,
            <= 60 * 60 or null => 22_050,
            _ => 11_025,
        };
        _encoder = new Mp3Encoder(SampleRate);
    }

    public int SampleRate { get; }

    public void Write(ReadOnlySpan<float> samples)
    {
        _encoder.Write(samples[..(int)Math.Clamp(MaxSamples - _samples, 0, samples.Length)]);
        _samples += samples.Length;
    }

    public Preview Finish() => new(_encoder.Finish(), (double)Mp3Encoder.DelaySamples / SampleRate, _samples <= MaxSamples);

    public void Dispose() => _encoder.Dispose();
}
