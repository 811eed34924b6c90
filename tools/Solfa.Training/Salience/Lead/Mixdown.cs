namespace Solfa.Training;

/// <summary>Puts a lead and its backing together in an excerpt.</summary>
internal static class Mixdown
{
    /// <summary>Adds a backing at a level relative to the lead.</summary>
    public static void Accompany(Excerpt excerpt, float[] backing, double decibels, Random random)
    {
        Augment.Equalize(backing, Stem.Rate, random, maxDecibels: 6);
        excerpt.Add(backing, decibels);
    }

    /// <summary>Sometimes limits the mix, and adds a crowd, hum or hiss.</summary>
    public static void Master(Excerpt excerpt, Random random)
    {
        float level = Augment.Rms(excerpt.Samples);
        if (random.Chance(0.15))
        {
            Augment.Normalize(Room.Distort(excerpt.Samples, random.LogUniform(0.15, 0.5)), level);
        }

        if (random.Chance(0.03))
        {
            excerpt.Add(Audience.Cheer(excerpt.Samples.Length, random), random.Uniform(-20, -5));
        }
        else if (random.Chance(0.04))
        {
            excerpt.Add(SyntheticSounds.Hum(excerpt.Samples.Length, random), random.Uniform(-35, -15));
        }
        else if (random.Chance(0.3))
        {
            excerpt.AddNoise(random, random.Uniform(-50, -15));
        }
    }

    /// <summary>Records players who are in tune with each other, in one room.</summary>
    public static void Perform(Excerpt excerpt, Stem tune, float[] others, double othersGain, Random random)
    {
        Augment.MixInto(tune.Samples, others, othersGain);

        // A new stem takes its level from the whole mix.
        excerpt.SetLeadFrom(0, tune.With(tune.Samples), random, Math.Clamp(0.25 * random.Gaussian(), -0.5, 0.5));
        Augment.Equalize(excerpt.Samples, Stem.Rate, random);
        if (random.Chance(0.65))
        {
            excerpt.AddRoom(random, longestSeconds: 2, mostWetDecibels: -1);
        }

        Master(excerpt, random);
    }
}
