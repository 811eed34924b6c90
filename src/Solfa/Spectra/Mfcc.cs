namespace Solfa;

/// <summary>
/// Mel-frequency cepstral coefficients: the orthonormal DCT-II of the mel bands in decibels. They are those of
/// <c>librosa.feature.mfcc</c> without its floor 80 dB under the loudest frame, which a stream cannot know.
/// </summary>
/// <remarks>Davis and Mermelstein, "Comparison of parametric representations for monosyllabic word recognition" (1980).</remarks>
/// <example><code>
/// FeatureMatrix mfcc = new Mfcc { Coefficients = 13, Bands = 40, Lifter = 22 }.Extract(audio);
/// ReadOnlySpan&lt;float&gt; firstFrame = mfcc[0];
/// </code></example>
public sealed record Mfcc : MelFeature
{
    /// <summary>How many to give, at most one for each band. The first is the level.</summary>
    public int Coefficients { get; init; } = 20;

    /// <summary>Unless it is 0, coefficient n is multiplied by 1 + L / 2 × sin(π (n + 1) / L).</summary>
    public double Lifter { get; init; }

    /// <inheritdoc/>
    public override int Size => Coefficients;

    /// <inheritdoc/>
    public override FrameTransform CreateTransform()
    {
        FrameTransform toBands = CreateBands(inDecibels: true);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Coefficients);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Coefficients, Bands);
        ArgumentOutOfRangeException.ThrowIfLessThan(Lifter, 0);
        var dct = new Dct(Bands, Coefficients);
        var bands = new float[Bands];
        float[] gains = [.. Enumerable.Range(1, Coefficients)
            .Select(order => Lifter == 0 ? 1 : (float)(1 + (Lifter / 2 * double.SinPi(order / Lifter))))];
        return (power, values) =>
        {
            toBands(power, bands);
            dct.Transform(bands, values);
            Simd.Multiply(values, gains, values);
        };
    }
}
