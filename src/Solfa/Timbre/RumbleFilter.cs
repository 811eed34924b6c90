using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Removes an offset and rumble from under the lowest note.</summary>
internal static class RumbleFilter
{
    private const double CutoffHertz = 12;
    private const double OpeningSeconds = 0.1;

    /// <summary>Filters a clip in place.</summary>
    public static void Apply(Span<float> samples, int sampleRate)
    {
        if (samples.IsEmpty)
        {
            return;
        }

        // Taking the opening's mean away first keeps an offset from reaching the filter as a step, which would ring.
        float offset = TensorPrimitives.Average<float>(samples[..Math.Min(samples.Length, (int)(OpeningSeconds * sampleRate))]);
        TensorPrimitives.Subtract(samples, offset, samples);
        Biquad.HighPass(CutoffHertz, sampleRate).Process(samples);
    }
}
