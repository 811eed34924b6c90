using System.Numerics;

namespace Solfa.Studio;

/// <summary>
/// Subtracts a known sound as a room passed it on. At each frequency the room is a few frames' worth of filter, fitted by least
/// squares. What that cannot explain (long reverberation, distortion, drift) is then suppressed by its level alone.
/// </summary>
internal static class EchoCanceller
{
    private const int Taps = 6;
    private const double Regularization = 1e-4;

    // A performer is at any one frequency only now and then, so the quietest frames there hold only what is left of the echo.
    // Such power is spread exponentially, which gives its mean from a quantile.
    private const double QuietShare = 0.3;
    private const double OverSubtraction = 3;
    private const double ReverberationPerFrame = 0.7;

    private static readonly StftOptions Frames = new(2048, 512);

    /// <summary>
    /// Writes one piece of the cleaned take, and gives the energy of the echo that subtracting alone left in it.
    /// </summary>
    public static double Cancel(float[] microphone, float[] played, int delay, Range piece, float[] cleaned)
    {
        int margin = 2 * Frames.FrameSize, start = piece.Start.Value - margin, length = piece.End.Value + margin - start;
        Complex[][] heard = Transform(microphone, start, length);

        // One tap looks ahead, since a frame also holds the start of the next.
        Complex[][] source = Transform(played, start - delay + Frames.Hop, length);
        double leftover = 0;
        for (int bin = 0; bin < Frames.Bins; bin++)
        {
            Subtract(heard[bin], source[bin]);
            leftover += Suppress(heard[bin], source[bin]);
        }

        Invert(heard, length).AsSpan(margin..^margin).CopyTo(cleaned.AsSpan(piece));

        // By Parseval, for half of a spectrum under Hann windows.
        const double HannPower = 0.375;
        return 2 * leftover * Frames.Hop / (HannPower * Frames.FrameSize * Frames.FrameSize);
    }

    private static double PowerOf(Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);

    /// <summary>Each bin's values over time.</summary>
    private static Complex[][] Transform(float[] signal, int start, int length)
    {
        float[] samples = new float[length];
        Bleed.CopyFrom(signal, start, samples);
        Complex[][] bins = [.. Enumerable.Range(0, Frames.Bins).Select(_ => new Complex[1 + (length / Frames.Hop)])];
        var stft = new Stft(Frames, frame =>
        {
            for (int bin = 0; bin < bins.Length; bin++)
            {
                bins[bin][frame.Index] = new Complex(frame.Real[bin], frame.Imaginary[bin]);
            }
        });
        stft.Write(samples);
        stft.Flush();
        return bins;
    }

    private static float[] Invert(Complex[][] bins, int length)
    {
        List<float> samples = new(length);
        var inverse = new InverseStft(Frames, block => samples.AddRange(block));
        float[] real = new float[bins.Length], imaginary = new float[bins.Length];
        for (int frame = 0; frame < bins[0].Length; frame++)
        {
            for (int bin = 0; bin < bins.Length; bin++)
            {
                (real[bin], imaginary[bin]) = ((float)bins[bin][frame].Real, (float)bins[bin][frame].Imaginary);
            }

            inverse.Write(real, imaginary);
        }

        inverse.Flush(length);
        return [.. samples];
    }

    /// <summary>
    /// Least squares by Gram-Schmidt: each delayed copy of the source is made orthogonal to the last, and taken out.
    /// </summary>
    private static void Subtract(Span<Complex> heard, ReadOnlySpan<Complex> source)
    {
        int frames = heard.Length;
        Span<Complex> copies = new Complex[Taps * frames];
        double floor = (Regularization * Dot(source, source).Real) + 1e-20;
        for (int tap = 0; tap < Taps; tap++)
        {
            source[..^tap].CopyTo(copies[((tap * frames) + tap)..]);
        }

        for (int tap = 0; tap < Taps; tap++)
        {
            Span<Complex> copy = copies.Slice(tap * frames, frames);
            double energy = Dot(copy, copy).Real + floor;
            Remove(heard, copy, energy);
            for (int later = tap + 1; later < Taps; later++)
            {
                Remove(copies.Slice(later * frames, frames), copy, energy);
            }
        }
    }

    private static Complex Dot(ReadOnlySpan<Complex> first, ReadOnlySpan<Complex> second)
    {
        Complex sum = 0;
        for (int frame = 0; frame < first.Length; frame++)
        {
            sum += first[frame] * Complex.Conjugate(second[frame]);
        }

        return sum;
    }

    private static void Remove(Span<Complex> from, ReadOnlySpan<Complex> direction, double energy)
    {
        Complex amount = Dot(from, direction) / energy;
        for (int frame = 0; frame < from.Length; frame++)
        {
            from[frame] -= amount * direction[frame];
        }
    }

    /// <summary>Gives the power that it reckons was echo.</summary>
    private static double Suppress(Span<Complex> rest, ReadOnlySpan<Complex> source)
    {
        Span<double> ringing = stackalloc double[rest.Length], shares = stackalloc double[rest.Length];
        double power = 0, total = 0;
        for (int frame = 0; frame < rest.Length; frame++)
        {
            total += ringing[frame] = power = (ReverberationPerFrame * power) + PowerOf(source[frame]) + 1e-20;
            shares[frame] = PowerOf(rest[frame]) / power;
        }

        shares.Sort();
        double leak = shares[(int)(QuietShare * shares.Length)] / -Math.Log(1 - QuietShare);
        for (int frame = 0; frame < rest.Length; frame++)
        {
            rest[frame] *= Math.Sqrt(Math.Max(0, 1 - (OverSubtraction * leak * ringing[frame] / (PowerOf(rest[frame]) + 1e-20))));
        }

        return leak * total;
    }
}
