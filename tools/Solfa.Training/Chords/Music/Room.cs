using System.Numerics.Tensors;

namespace Solfa.Training;

/// <summary>Records a take as a stranger might: in another tuning, in a room, through some microphone and over noise.</summary>
internal static class Room
{
    /// <summary>The length of a take that still fills a clip at the sharpest tuning.</summary>
    public const double TakeSeconds = 1.03 * Clip.AudioSeconds;

    public static Take Record(Take take, Random random)
    {
        double detune = Math.Clamp(0.18 * random.Gaussian(), -0.4, 0.4);
        take = random.Chance(0.5) ? take.Replay(0, detune, take.Seconds) : take;
        float[] audio = [.. take.Audio];
        if (random.Chance(0.55))
        {
            Augment.Reverberate(audio, Tape.Rate, random, random.LogUniform(0.2, 2), random.Uniform(-18, 0));
        }

        if (random.Chance(0.75))
        {
            Augment.Equalize(audio, Tape.Rate, random, maxDecibels: 12);
        }

        if (random.Chance(0.15))
        {
            Distort(audio, random.LogUniform(0.1, 0.7));
        }

        double level = Augment.Rms(audio);
        if (random.Chance(0.6))
        {
            Augment.MixInto(audio, Augment.Noise(audio.Length, random), level * Decibels.ToAmplitude(random.Uniform(-50, -8)));
        }

        if (random.Chance(0.1))
        {
            Augment.MixInto(
                audio, SyntheticSounds.Hum(audio.Length, random), level * Decibels.ToAmplitude(random.Uniform(-45, -18)));
        }

        return take with { Audio = audio };
    }

    /// <summary>Overdrives the sound in place. The drive is its RMS as it enters a limiter whose ceiling is 1.</summary>
    public static float[] Distort(float[] sound, double drive)
    {
        Augment.Normalize(sound, drive);
        TensorPrimitives.Tanh(sound, sound);
        return sound;
    }
}
