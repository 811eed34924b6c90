namespace Solfa.Training;

/// <summary>Effects that records put on a voice or a guitar. Each works in place.</summary>
internal static class StudioEffects
{
    private const double CompressorStepSeconds = 0.004;

    /// <summary>Evens out a sound whose RMS is about 1, keeping the loud parts about as loud as they were.</summary>
    /// <param name="samples">The sound.</param>
    /// <param name="sampleRate">Its rate.</param>
    /// <param name="threshold">The RMS under which the gain rises no further, which keeps the noise between phrases down.</param>
    /// <param name="amount">From 0, which changes nothing, to 1, which makes all above the threshold equally loud.</param>
    public static void Compress(Span<float> samples, int sampleRate, double threshold, double amount)
    {
        const double UnchangedLevel = 1.2, AttackPerStep = 0.5, ReleasePerStep = 0.05;
        int stepSamples = (int)(CompressorStepSeconds * sampleRate);
        double level = 1;
        float gain = 1;
        for (int start = 0; start < samples.Length; start += stepSamples)
        {
            Span<float> block = samples[start..Math.Min(samples.Length, start + stepSamples)];
            double rms = Augment.Rms(block);
            level = double.Lerp(level, rms, rms > level ? AttackPerStep : ReleasePerStep);
            float slope = ((float)Math.Pow(Math.Max(level, threshold) / UnchangedLevel, -amount) - gain) / stepSamples;
            foreach (ref float sample in block)
            {
                sample *= gain += slope;
            }
        }
    }

    /// <summary>Adds a delay line's repeats.</summary>
    public static void AddEchoes(Span<float> samples, int sampleRate, Random random)
    {
        int delay = (int)(random.LogUniform(0.08, 0.45) * sampleRate);
        float gain = (float)Decibels.ToAmplitude(random.Uniform(-20, -8));
        for (int index = delay; index < samples.Length; index++)
        {
            samples[index] += gain * samples[index - delay];
        }
    }

    /// <summary>An overdriven amplifier and its loudspeaker.</summary>
    public static float[] Overdrive(float[] sound, int sampleRate, Random random)
    {
        Biquad.HighPass(random.LogUniform(80, 500), sampleRate).Process(sound);
        Biquad.LowPass(3000, sampleRate).Process(sound);
        Room.Distort(sound, random.LogUniform(0.7, 8));
        Biquad.LowPass(random.Uniform(2800, 5500), sampleRate).Process(sound);
        return sound;
    }
}
