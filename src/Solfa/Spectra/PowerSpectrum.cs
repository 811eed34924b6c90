namespace Solfa;

/// <summary>The spectrogram: the squared magnitude of each bin of the <see cref="Stft"/>.</summary>
/// <example><code>FeatureMatrix power = new PowerSpectrum { Frames = new(1024, 256) }.Extract(audio);</code></example>
public sealed record PowerSpectrum : SpectralFeature
{
    /// <inheritdoc/>
    public override int Size => Frames.Bins;

    /// <inheritdoc/>
    public override FrameTransform CreateTransform() => (power, values) => power.CopyTo(values);
}
