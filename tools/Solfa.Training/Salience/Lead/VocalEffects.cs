namespace Solfa.Training;

/// <summary>What a producer does to a voice. Each works on an excerpt that holds the singer alone.</summary>
internal static class VocalEffects
{
    private const double UnpitchedPeriodSamples = 80;

    private static readonly int[] Harmonies = [-12, -8, -5, -4, -3, 3, 4, 5, 7, 9, 12];

    /// <summary>Moves the pitch but not the vowels, and pulls it towards the semitones, which makes another singer.</summary>
    public static void Retune(Excerpt excerpt, double semitones, double pull)
    {
        float[] moved = Array.ConvertAll(excerpt.Midi, midi => (float)(double.Lerp(midi, Math.Round(midi), pull) + semitones));
        Resing(excerpt, moved).CopyTo(excerpt.Samples, 0);
        moved.CopyTo(excerpt.Midi, 0);
    }

    /// <summary>Perhaps compresses and doubles the voice, brightens it, and may add echoes and a room.</summary>
    public static void Produce(Excerpt excerpt, Random random)
    {
        if (random.Chance(0.6))
        {
            StudioEffects.Compress(
                excerpt.Samples, Stem.Rate, threshold: random.LogUniform(0.2, 0.8), amount: random.Uniform(0.4, 0.85));
        }

        if (random.Chance(0.35))
        {
            AddVoices(excerpt, random);
        }

        Biquad.Peak(random.LogUniform(2000, 6000), Stem.Rate, 0.5, random.Uniform(0, 10)).Process(excerpt.Samples);
        Augment.Equalize(excerpt.Samples, Stem.Rate, random, maxDecibels: 6);
        if (random.Chance(0.12))
        {
            StudioEffects.AddEchoes(excerpt.Samples, Stem.Rate, random);
        }

        if (random.Chance(0.5))
        {
            excerpt.AddRoom(random, longestSeconds: 2, mostWetDecibels: -4);
        }
    }

    /// <summary>Adds a second take of the same line, or one or two softer harmonies.</summary>
    private static void AddVoices(Excerpt excerpt, Random random)
    {
        int[] intervals =
            random.Chance(0.4) ? [0] : [.. Enumerable.Range(0, random.Next(1, 3)).Select(_ => random.Pick(Harmonies))];
        float[][] voices = Array.ConvertAll(intervals, interval =>
        {
            double turns = random.NextDouble(), rate = random.Uniform(0.01, 0.06), drift = random.Uniform(0.08, 0.3);
            float Drifting(float midi) => midi + interval + (float)(drift * double.SinPi(2 * (turns += rate)));
            return Resing(excerpt, Array.ConvertAll(excerpt.Midi, Drifting));
        });
        foreach ((float[] voice, int interval) in voices.Zip(intervals))
        {
            double decibels = interval == 0 ? random.Uniform(-8, 0) : random.Uniform(-14, -4);
            Augment.MixInto(excerpt.Samples.AsSpan(random.Next(Stem.Rate / 30)), voice, Decibels.ToAmplitude(decibels));
        }
    }

    /// <summary>The periods are taken from the labels.</summary>
    private static float[] Resing(Excerpt excerpt, float[] newMidi) => Psola.Resing(
        excerpt.Samples, sample => PeriodAt(excerpt, excerpt.Midi, sample), sample => PeriodAt(excerpt, newMidi, sample));

    private static double PeriodAt(Excerpt excerpt, float[] midi, double sample)
    {
        double frame = Math.Clamp(excerpt.FrameAt(sample), 0, midi.Length - 1.001);
        (int before, int after) = ((int)frame, (int)frame + 1);
        (bool early, bool late) = (excerpt.Voicing[before] > 0, excerpt.Voicing[after] > 0);
        double pitch = early && late ? double.Lerp(midi[before], midi[after], frame - before) : midi[early ? before : after];
        return early || late ? Stem.Rate / new Pitch(pitch).ToHertz() : UnpitchedPeriodSamples;
    }
}
