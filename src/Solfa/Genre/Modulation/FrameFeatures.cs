using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Solfa;

/// <summary>
/// The published method's view of a frame: MFCC, octave spectral contrast (OSC) and the normalised MPEG-7 envelope (NASE).
/// It comes in two steps, so that the level of a whole window can be removed before any log is taken. Not thread-safe.
/// </summary>
internal sealed class FrameFeatures
{
    public const int SampleRate = 44_100;
    public const int FrameSize = 1024;
    public const int Hop = 512;

    /// <summary>The powers that <see cref="Measure"/> gives.</summary>
    public const int Powers = MelBands + (2 * OctaveBands) + EnvelopeBands;

    private const int MelBands = 25;
    private const int Coefficients = 20;
    private const int OctaveBands = 9;
    private const int EnvelopeBands = 18;
    private const double ExtremeShare = 0.2;
    private const int FirstValley = MelBands, FirstPeak = FirstValley + OctaveBands;

    // From a natural log to one of base 10.
    private const float ToDecades = 0.4342945f;

    // The window's power is brought to this, where the envelope's decibels are mostly above 0, as with 16-bit samples.
    private const float Level = 1e6f;
    private const float Floor = 1e-3f;

    private static readonly Dct Cepstrum = new(MelBands, Coefficients);
    private static readonly FilterBank Mel = FilterBank.Mel(MelBands, FrameSize, SampleRate, 0, SampleRate / 2.0);
    private static readonly FilterBank Envelope = FilterBank.Rectangles(
        [0, .. Enumerable.Range(-8, 17).Select(halfOctaves => 1000 * Math.Pow(2, halfOctaves / 2.0)), SampleRate / 2.0],
        FrameSize, SampleRate);

    private static readonly double[] OctaveStartsHertz = [0, 100, 200, 400, 800, 1600, 3200, 6400, 12_800];
    private static readonly int[] OctaveEdges =
        [.. OctaveStartsHertz.Select(hertz => (int)Math.Ceiling(hertz * FrameSize / SampleRate)), (FrameSize / 2) + 1];

    private readonly Spectrum _spectrum = new(Windows.Hamming(FrameSize), FrameSize);
    private readonly float[] _power = new float[(FrameSize / 2) + 1];

    /// <summary>The values in a frame of MFCC, OSC and NASE.</summary>
    public static IReadOnlyList<int> Dimensions { get; } = [Coefficients, 2 * OctaveBands, 1 + EnvelopeBands];

    /// <summary>Turns the series of a window's powers into the three features, with one series for each dimension.</summary>
    public static float[][][] FromPowers(float[][] powers)
    {
        float gain = Level / (powers[^EnvelopeBands..].Sum(Series.Mean) + 1e-20f);
        float[][] logs = powers.Each(series => Series.Log(Series.Scaled(series, gain), Floor));
        float[][] valleys = logs[FirstValley..FirstPeak], peaks = logs[FirstPeak..^EnvelopeBands];
        float[][] contrast = [.. valleys, .. peaks.Zip(valleys, (peak, valley) => Series.Difference(peak, valley))];
        return
        [
            Cepstrum.Transform(logs[..MelBands]),
            contrast.Each(series => Series.Scaled(series, ToDecades / 2)),
            Normalize(logs[^EnvelopeBands..].Each(series => Series.Scaled(series, 10 * ToDecades))),
        ];
    }

    /// <summary>Writes the powers of the mel bands, of each octave's valley and peak, and of the envelope's bands.</summary>
    public void Measure(ReadOnlySpan<float> frame, Span<float> powers)
    {
        Span<float> magnitudes = _spectrum.Of(frame);
        TensorPrimitives.Multiply(magnitudes, magnitudes, _power);
        Mel.Apply(_power, powers);
        Envelope.Apply(_power, powers[^EnvelopeBands..]);
        for (int octave = 0; octave < OctaveBands; octave++)
        {
            Span<float> band = magnitudes[OctaveEdges[octave]..OctaveEdges[octave + 1]];

            // Magnitudes are never negative, so their bits sort as they do, and integers sort faster.
            MemoryMarshal.Cast<float, int>(band).Sort();
            int count = Math.Max(1, (int)Math.Round(ExtremeShare * band.Length));
            float valley = TensorPrimitives.Sum(band[..count]) / count;
            float peak = TensorPrimitives.Sum(band[^count..]) / count;
            powers[FirstValley + octave] = valley * valley;
            powers[FirstPeak + octave] = peak * peak;
        }
    }

    /// <summary>Each frame's length, followed by the frame divided by it.</summary>
    private static float[][] Normalize(float[][] decibels)
    {
        float[] lengths = Series.Sqrt(Series.Sum(decibels.Each(band => Series.Product(band, band))));
        float[] inverses = Array.ConvertAll(lengths, length => 1 / (length + Floor));
        return [lengths, .. decibels.Each(band => Series.Product(band, inverses))];
    }
}
