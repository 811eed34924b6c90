using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Tells where the sounds that stand out of a recording lie, up to half its own sample rate.</summary>
internal static class Foreground
{
    private const int FrameSize = 512;

    // A bin of noise all but never reaches this many times its median magnitude.
    private const float MinRise = 6;

    /// <summary>The median frequency of the power that rises above each bin's usual level, or null if none does.</summary>
    public static double? CenterHertz(float[] samples, int sampleRate)
    {
        var spectrum = new Spectrum(Windows.Hann(FrameSize), FrameSize);
        float[][] frames = [.. samples.Chunk(FrameSize).Where(frame => frame.Length == FrameSize).Select(MagnitudesOf)];
        if (frames.Length == 0)
        {
            return null;
        }

        float[] powers = Series.Transpose(frames).Each(RisingPower);
        float rest = TensorPrimitives.Sum<float>(powers) / 2;
        return rest > 0 ? (double)Array.FindIndex(powers, power => (rest -= power) <= 0) * sampleRate / FrameSize : null;

        float[] MagnitudesOf(float[] frame) => [.. spectrum.Of(frame)];
    }

    private static float RisingPower(float[] magnitudes)
    {
        float threshold = MinRise * Series.Quantile(magnitudes, 0.5);
        return magnitudes.Sum(magnitude => magnitude > threshold ? magnitude * magnitude : 0);
    }
}
