using System.Numerics;
using System.Numerics.Tensors;

namespace Solfa.Training;

/// <summary>Stands in for the microphones, rooms and tunings that a model will meet but the corpus lacks.</summary>
internal static class Augment
{
    [ThreadStatic]
    private static Dictionary<int, RealFft>? t_transforms;

    public static float Rms(ReadOnlySpan<float> samples) =>
        TensorPrimitives.Norm(samples) / MathF.Sqrt(Math.Max(1, samples.Length));

    /// <summary>Scales the samples in place to a given RMS, unless they are silent.</summary>
    public static void Normalize(Span<float> samples, double rms) =>
        TensorPrimitives.Multiply(samples, (float)(rms / Math.Max(Rms(samples), 1e-9)), samples);

    /// <summary>Adds as much of the source to the target as fits.</summary>
    public static void MixInto(Span<float> target, ReadOnlySpan<float> source, double gain = 1)
    {
        int length = Math.Min(target.Length, source.Length);
        TensorPrimitives.MultiplyAdd(source[..length], (float)gain, target[..length], target[..length]);
    }

    /// <summary>
    /// Plays the source from a start (which may lie outside it, in silence) at another speed, which shifts its pitch.
    /// Cubic interpolation is quick and aliases only what lies near the top of the band.
    /// </summary>
    public static float[] Replay(ReadOnlySpan<float> source, double start, double speed, int length)
    {
        var played = new float[length];
        for (int index = 0; index < length; index++)
        {
            double position = start + (index * speed);
            int whole = (int)position;
            if (whole >= 1 && whole < source.Length - 2)
            {
                float part = (float)(position - whole);
                float a = source[whole - 1], b = source[whole], c = source[whole + 1], d = source[whole + 2];
                float slope = c - a, curve = (2 * a) - (5 * b) + (4 * c) - d, twist = (3 * (b - c)) + d - a;
                played[index] = b + (0.5f * part * (slope + (part * (curve + (part * twist)))));
            }
        }

        return played;
    }

    /// <summary>Colours the sound in place as a random microphone might: two bells, and sometimes a cut at either end.</summary>
    public static void Equalize(Span<float> samples, int sampleRate, Random random, double maxDecibels = 9)
    {
        for (int bell = 0; bell < 2; bell++)
        {
            double hertz = random.LogUniform(80, 0.4 * sampleRate);
            Biquad.Peak(hertz, sampleRate, random.Uniform(0.3, 1.5), random.Uniform(-maxDecibels, maxDecibels)).Process(samples);
        }

        if (random.Chance(0.25))
        {
            Biquad.HighPass(random.LogUniform(50, 350), sampleRate).Process(samples);
        }

        if (random.Chance(0.2))
        {
            Biquad.LowPass(random.LogUniform(Math.Min(2500, 0.3 * sampleRate), 0.45 * sampleRate), sampleRate).Process(samples);
        }
    }

    /// <summary>Puts the sound in a room, in place.</summary>
    /// <param name="samples">The dry sound.</param>
    /// <param name="sampleRate">Its rate.</param>
    /// <param name="random">Draws the room's reflections.</param>
    /// <param name="decaySeconds">The time that the room takes to fall by 60 dB.</param>
    /// <param name="wetDecibels">The level of the room relative to the direct sound.</param>
    public static void Reverberate(Span<float> samples, int sampleRate, Random random, double decaySeconds, double wetDecibels)
    {
        var response = new float[(int)(0.7 * decaySeconds * sampleRate)];
        double level = 1, fall = Math.Pow(1e-3, 1 / (decaySeconds * sampleRate));
        for (int index = (int)(random.Uniform(0.003, 0.025) * sampleRate); index < response.Length; index++)
        {
            response[index] = (float)((level *= fall) * random.Uniform(-1, 1));
        }

        Biquad.LowPass(random.Uniform(0.15, 0.45) * sampleRate, sampleRate).Process(response);
        Normalize(response, Decibels.ToAmplitude(wetDecibels) / Math.Sqrt(response.Length));
        response[0] = 1;
        Convolve(samples, response);
    }

    /// <summary>Noise with an RMS of 1, of a random colour from white to a low rumble.</summary>
    public static float[] Noise(int length, Random random)
    {
        var noise = new float[length];
        float memory = (float)(1 - random.LogUniform(0.01, 1)), value = 0;
        foreach (ref float sample in noise.AsSpan())
        {
            sample = value = (memory * value) + random.NextSingle() - 0.5f;
        }

        Normalize(noise, 1);
        return noise;
    }

    private static void Convolve(Span<float> samples, ReadOnlySpan<float> response)
    {
        int size = Math.Max(RealFft.MinSize, (int)BitOperations.RoundUpToPowerOf2((uint)(samples.Length + response.Length)));
        t_transforms ??= [];
        if (!t_transforms.TryGetValue(size, out RealFft? fft))
        {
            t_transforms[size] = fft = new RealFft(size);
        }

        fft.Forward(response);
        float[] byReal = [.. fft.Real], byImaginary = [.. fft.Imaginary];
        fft.Forward(samples);
        Span<float> real = fft.Real, imaginary = fft.Imaginary;
        for (int bin = 0; bin < real.Length; bin++)
        {
            (real[bin], imaginary[bin]) = (
                (real[bin] * byReal[bin]) - (imaginary[bin] * byImaginary[bin]),
                (real[bin] * byImaginary[bin]) + (imaginary[bin] * byReal[bin]));
        }

        var convolved = new float[size];
        fft.Inverse(convolved);
        convolved.AsSpan(0, samples.Length).CopyTo(samples);
    }
}
