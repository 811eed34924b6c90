using System.Numerics.Tensors;

namespace Solfa.Training;

/// <summary>
/// Does to a sound what MP3, Vorbis and AAC do: rounds each band of its short-term spectrum to a step that follows the band's
/// level, which adds noise beside strong partials and wipes out what lies between them. Not thread-safe.
/// </summary>
internal sealed class LossyCodec
{
    private const int Size = 512, BandBins = 16;

    private readonly RealFft _fft = new(Size);
    private readonly float[] _window = Array.ConvertAll(Windows.Hann(Size), MathF.Sqrt);
    private readonly float[] _frame = new float[Size];

    public void Degrade(Span<float> samples, double signalToNoiseDecibels)
    {
        float[] input = [.. new float[Size], .. samples, .. new float[Size]], output = new float[input.Length];

        // Rounding to a step leaves noise with an RMS of the step over √12.
        float stepShare = (float)(Math.Sqrt(12) * Decibels.ToAmplitude(-signalToNoiseDecibels));
        for (int start = 0; start + Size <= input.Length; start += Size / 2)
        {
            TensorPrimitives.Multiply(input.AsSpan(start, Size), _window, _frame);
            _fft.Forward(_frame);
            for (int bin = 0; bin < Size / 2; bin += BandBins)
            {
                Round(_fft.Real.Slice(bin, BandBins), stepShare);
                Round(_fft.Imaginary.Slice(bin, BandBins), stepShare);
            }

            _fft.Inverse(_frame);
            TensorPrimitives.MultiplyAdd(_frame, _window, output.AsSpan(start, Size), output.AsSpan(start, Size));
        }

        output.AsSpan(Size, samples.Length).CopyTo(samples);
    }

    private static void Round(Span<float> band, float stepShare)
    {
        float step = Math.Max(1e-12f, stepShare * Augment.Rms(band));
        foreach (ref float value in band)
        {
            value = step * MathF.Round(value / step);
        }
    }
}
