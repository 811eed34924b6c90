namespace Solfa.Training;

/// <summary>A crowd: clapping, a roar, and whistles and whoops that swoop without ever holding a note.</summary>
internal static class Audience
{
    public static float[] Cheer(int length, Random random)
    {
        float[] sound = Applause(length, random), roar = Augment.Noise(length, random);
        Biquad.Peak(random.LogUniform(500, 1500), Stem.Rate, 1, 12).Process(roar);
        Augment.MixInto(sound, roar, Decibels.ToAmplitude(random.Uniform(-30, 0)) / Augment.Rms(roar));
        for (int cries = random.Next(5); cries > 0; cries--)
        {
            Augment.MixInto(sound.AsSpan(random.Next(length)), Cry(random), Decibels.ToAmplitude(random.Uniform(-8, 16)));
        }

        return sound;
    }

    private static float[] Applause(int length, Random random)
    {
        var sound = new float[length];
        for (int people = (int)random.LogUniform(2, 30); people > 0; people--)
        {
            float[] clap = Augment.Noise(Stem.Rate / 25, random);
            double fall = Math.Exp(-1 / (random.Uniform(0.002, 0.009) * Stem.Rate)), level = random.LogUniform(0.2, 1);
            foreach (ref float sample in clap.AsSpan())
            {
                sample *= (float)(level *= fall);
            }

            Biquad.Peak(random.LogUniform(700, 3000), Stem.Rate, 2, 14).Process(clap);
            Biquad.HighPass(400, Stem.Rate).Process(clap);
            double gap = Stem.Rate / random.Uniform(3, 6);
            for (double start = random.Uniform(0, gap); start < length; start += gap * random.Uniform(0.85, 1.15))
            {
                Augment.MixInto(sound.AsSpan((int)start), clap, random.Uniform(0.5, 1));
            }
        }

        Augment.Normalize(sound, 1);
        return sound;
    }

    private static float[] Cry(Random random)
    {
        var cry = new float[(int)(random.Uniform(0.3, 1.5) * Stem.Rate)];
        bool isWhistle = random.Chance(0.75);
        double hertz = isWhistle ? random.LogUniform(1100, 2800) : random.LogUniform(500, 1000), turns = 0;
        double arch = random.Uniform(2, 8), rise = random.Uniform(-5, 5), overtone = isWhistle ? 0.03 : random.Uniform(0.1, 0.6);
        for (int index = 0; index < cry.Length; index++)
        {
            double share = (double)index / cry.Length, swell = double.SinPi(share);
            turns += hertz * double.Exp2(((arch * swell) + (rise * share)) / 12) / Stem.Rate;
            cry[index] = (float)(Math.Min(1, 4 * swell) * (double.SinPi(2 * turns) + (overtone * double.SinPi(4 * turns))));
        }

        return cry;
    }
}
