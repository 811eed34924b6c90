namespace Solfa;

/// <summary>Gives a feature frame by frame, keeping nothing. It does not allocate, and serves one thread at a time.</summary>
/// <example><code>
/// var stream = new FeatureExtractor(new Chroma { SampleRate = 48_000 }, chroma => Draw(chroma));
/// stream.Write(block);   // for each block from the microphone
/// </code></example>
public sealed class FeatureExtractor : IAudioSink
{
    private readonly Stft _stft;

    /// <summary>Starts a stream.</summary>
    /// <param name="feature">What to compute.</param>
    /// <param name="onFrame">Receives each frame's values, which last until it returns.</param>
    /// <exception cref="ArgumentException">The feature's settings make no sense.</exception>
    public FeatureExtractor(SpectralFeature feature, Action<ReadOnlySpan<float>> onFrame)
    {
        ArgumentNullException.ThrowIfNull(feature);
        ArgumentNullException.ThrowIfNull(onFrame);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(feature.SampleRate);
        feature.Frames.Check();
        FrameTransform transform = feature.CreateTransform();
        float[] power = new float[feature.Frames.Bins], values = new float[feature.Size];
        SampleRate = feature.SampleRate;
        _stft = new Stft(feature.Frames, frame =>
        {
            frame.CopyPowerTo(power);
            transform(power, values);
            onFrame(values);
        });
    }

    /// <inheritdoc/>
    public int SampleRate { get; }

    /// <inheritdoc cref="Stft.Write"/>
    public void Write(ReadOnlySpan<float> samples) => _stft.Write(samples);

    /// <inheritdoc cref="Stft.Flush"/>
    public void Flush() => _stft.Flush();
}
