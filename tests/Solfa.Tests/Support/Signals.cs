namespace Solfa.Tests;

/// <summary>Synthetic signals whose pitch and level are known.</summary>
internal static class Signals
{
    public const int Rate = 44_100;

    public static float[] Sine(double hertz, double seconds, int rate = Rate, double amplitude = 0.5) =>
        Partials(hertz, seconds, [amplitude], rate);

    /// <summary>A tone with the given amplitude for each harmonic, from the first; those past Nyquist are left out.</summary>
    public static float[] Partials(double hertz, double seconds, double[] amplitudes, int rate = Rate) =>
        Glide(_ => hertz, seconds, amplitudes, rate);

    /// <summary>A tone whose frequency follows a function of time.</summary>
    public static float[] Glide(Func<double, double> hertzAt, double seconds, double[] amplitudes, int rate = Rate)
    {
        var samples = new float[(int)Math.Round(seconds * rate)];
        double turns = 0;
        for (int index = 0; index < samples.Length; index++)
        {
            double hertz = hertzAt((double)index / rate);
            for (int partial = 1; partial <= amplitudes.Length && partial * hertz < 0.48 * rate; partial++)
            {
                samples[index] += (float)(amplitudes[partial - 1] * double.SinPi(2 * partial * turns));
            }

            turns += hertz / rate;
        }

        return samples;
    }

    /// <summary>Amplitudes that fall as 1/n, like a sawtooth's.</summary>
    public static double[] Bright(int partials = 10) => [.. Enumerable.Range(1, partials).Select(partial => 0.25 / partial)];

    public static float[] Silence(double seconds, int rate = Rate) => new float[(int)Math.Round(seconds * rate)];

    public static float[] WhiteNoise(double seconds, int rate = Rate, double amplitude = 0.3, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Silence(seconds, rate).Select(_ => (float)(amplitude * ((2 * random.NextDouble()) - 1)))];
    }

    public static float[] Mix(params float[][] parts) =>
        [.. Enumerable.Range(0, parts.Max(part => part.Length))
            .Select(index => parts.Sum(part => part.ElementAtOrDefault(index)))];

    public static float[] Gain(this float[] samples, double decibels) =>
        [.. samples.Select(sample => (float)(sample * Decibels.ToAmplitude(decibels)))];

    public static float[] Interleave(float[] left, float[] right) =>
        [.. left.Zip(right).SelectMany(pair => new[] { pair.First, pair.Second })];

    public static double Rms(this float[] samples) => Math.Sqrt(samples.Average(sample => (double)sample * sample));

    public static AudioSource AsAudio(this float[] samples, int rate = Rate, int channels = 1) =>
        AudioSource.FromSamples(samples, rate, channels);

    /// <summary>Feeds a writer in blocks of one size or, given 0, of seeded random sizes.</summary>
    public static void WriteInBlocks(this float[] samples, int blockSize, Action<ReadOnlySpan<float>> write)
    {
        var random = new Random(7);
        for (int start = 0, size; start < samples.Length; start += size)
        {
            size = Math.Min(samples.Length - start, blockSize > 0 ? blockSize : random.Next(0, 5000));
            write(samples.AsSpan(start, size));
        }
    }
}
