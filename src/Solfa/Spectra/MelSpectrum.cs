namespace Solfa;

/// <summary>The power in each mel band, as <c>librosa.feature.melspectrogram</c> gives it.</summary>
/// <remarks>The scale is that of Stevens, Volkmann and Newman (1937).</remarks>
/// <example><code>
/// var mel = new MelSpectrum { SampleRate = 16_000, Frames = new(400, 160), Bands = 80, InDecibels = true };
/// FeatureMatrix bands = mel.Extract(AudioFile.Open("speech.wav"));
/// </code></example>
public sealed record MelSpectrum : MelFeature
{
    /// <summary>Whether to give 10 log10 of the power, from -100 up.</summary>
    public bool InDecibels { get; init; }

    /// <inheritdoc/>
    public override int Size => Bands;

    /// <inheritdoc/>
    public override FrameTransform CreateTransform() => CreateBands(InDecibels);
}
