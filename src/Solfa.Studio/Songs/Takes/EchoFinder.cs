using System.Numerics;

namespace Solfa.Studio;

/// <summary>
/// Finds how late a played sound comes back, by generalised cross-correlation with the phase transform (Knapp and Carter, 1976).
/// Somebody who performs the same music shares its notes but not its phases, and so makes no peak.
/// </summary>
internal sealed class EchoFinder(int sampleRate)
{
    private const double MaxDelaySeconds = 1;
    private const double LowestHertz = 150;
    private const double HighestHertz = 5000;

    // In standard deviations of the correlation.
    private const double LeastPeak = 9;

    private readonly Fft _fft = new((int)BitOperations.RoundUpToPowerOf2((uint)(2 * MaxDelaySeconds * sampleRate)));

    /// <summary>The delay in samples within a piece of the take, or null if what was played is not heard there.</summary>
    public int? FindDelay(float[] microphone, float[] played, Range piece)
    {
        int bins = _fft.Bins, block = _fft.Size / 2, lags = (int)(MaxDelaySeconds * sampleRate);
        float[] frame = new float[_fft.Size], real = new float[bins], imaginary = new float[bins];
        float[] playedReal = new float[bins], playedImaginary = new float[bins];
        var cross = new Complex[bins];
        for (int start = piece.Start.Value - (block / 2); start + (block / 2) < piece.End.Value; start += block / 2)
        {
            Transform(played, start, block, playedReal, playedImaginary);
            Transform(microphone, start, _fft.Size, real, imaginary);
            for (int bin = BinOf(LowestHertz); bin < BinOf(HighestHertz); bin++)
            {
                Complex product = new Complex(real[bin], imaginary[bin]) * new Complex(playedReal[bin], -playedImaginary[bin]);
                cross[bin] += product / (product.Magnitude + 1e-12);
            }
        }

        for (int bin = 0; bin < bins; bin++)
        {
            (real[bin], imaginary[bin]) = ((float)cross[bin].Real, (float)cross[bin].Imaginary);
        }

        _fft.Inverse(real, imaginary, frame);
        int peak = Enumerable.Range(0, lags).MaxBy(lag => Math.Abs(frame[lag]));
        double deviation = Math.Sqrt(frame.Take(lags).Average(value => (double)value * value));
        return Math.Abs(frame[peak]) > LeastPeak * deviation ? peak : null;

        // Cut off square, the two would share their edges, which correlate.
        void Transform(float[] signal, int start, int length, float[] toReal, float[] toImaginary)
        {
            const int Ramp = 1024;
            Bleed.CopyFrom(signal, start, frame.AsSpan(0, length));
            for (int index = 0; index < Ramp; index++)
            {
                float gain = 0.5f - (0.5f * MathF.Cos(MathF.PI * index / Ramp));
                frame[index] *= gain;
                frame[length - 1 - index] *= gain;
            }

            _fft.Forward(frame.AsSpan(0, length), toReal, toImaginary);
        }
    }

    private int BinOf(double hertz) => (int)(hertz * _fft.Size / sampleRate);
}
