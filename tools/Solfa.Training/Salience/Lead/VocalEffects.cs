namespace Solfa.Training;

/// <summary>What a producer does to a voice. Each works on an excerpt that holds the singer alone.</summary>
internal static class VocalEffects
{
    private static readonly int[] Harmonies = [-12, -8, -5, -4, -3, 3, 4, 5, 7, 9, 12];

    /// <summary>Moves the pitch but not the vowels, and pulls it towards the semitones, which makes another singer.</summary>
    public static void Retune(Excerpt excerpt, double semitones, double pull)
    {
        float[] moved = Array.ConvertAll(excerpt.Midi, midi => (float)(double.Lerp(midi, Math.Round(midi), pull) + semitones));
        Resing(excerpt, moved).CopyTo(excerpt.Samples, 0);
        moved.CopyTo(excerpt.Midi, 0);
    }

    /// <summary>Adds a second take of the same line, or one or two softer harmonies.</summary>
    public static void AddVoices(Excerpt excerpt, Random random)
    {
        int[] intervals =
            random.Chance(0.4) ? [0] : [.. Enumerable.Range(0, random.Next(1, 3)).Select(_ => random.Pick(Harmonies))];
        float[][] voices = Array.ConvertAll(intervals, interval =>
        {
            double turns = random.NextDouble(), rate = random.Uniform(0.01, 0.06), drift = random.Uniform(0.08, 0.3);
            return Resing(
                excerpt, Array.ConvertAll(
                    excerpt.Midi, midi => midi + interval + (float)(drift * double.SinPi(2 * (turns += rate)))));
        });
        foreach ((float[] voice, int interval) in voices.Zip(intervals))
        {
            double decibels = interval == 0 ? random.Uniform(-8, 0) : random.Uniform(-14, -4);
            Augment.MixInto(excerpt.Samples.AsSpan(random.Next(Stem.Rate / 30)), voice, Decibels.ToAmplitude(decibels));
        }
    }

    /// <summary>Evens out the level, keeping the loud parts about as loud as they were.</summary>
    public static void Compress(Span<float> samples, Random random)
    {
        const int Block = 64;
        double threshold = random.LogUniform(0.2, 0.8), slope = random.Uniform(0.4, 0.85), level = 1;
        float gain = 1;
        for (int start = 0; start + Block <= samples.Length; start += Block)
        {
            Span<float> block = samples.Slice(start, Block);
            double rms = Augment.Rms(block);
            level = double.Lerp(level, rms, rms > level ? 0.5 : 0.05);
            float step = ((float)Math.Pow(Math.Max(level, threshold) / 1.2, -slope) - gain) / Block;
            foreach (ref float sample in block)
            {
                sample *= gain += step;
            }
        }
    }

    /// <summary>Adds a delay line's repeats, which are not the tune.</summary>
    public static void AddEchoes(Span<float> samples, Random random)
    {
        int delay = (int)(random.LogUniform(0.08, 0.45) * Stem.Rate);
        float gain = (float)Decibels.ToAmplitude(random.Uniform(-20, -8));
        for (int index = delay; index < samples.Length; index++)
        {
            samples[index] += gain * samples[index - delay];
        }
    }

    /// <summary>Pitch-synchronous overlap-add (Moulines and Charpentier, 1990), with the periods taken from the labels.</summary>
    private static float[] Resing(Excerpt excerpt, float[] newMidi)
    {
        const double UnpitchedPeriod = 80;
        float[] source = excerpt.Samples, sung = new float[source.Length];
        for (double written = 0, read = 0; written < sung.Length; written += PeriodAt(written, newMidi))
        {
            while (read + (PeriodAt(read, excerpt.Midi) / 2) < written)
            {
                read += PeriodAt(read, excerpt.Midi);
            }

            double period = PeriodAt(read, excerpt.Midi), gain = Math.Sqrt(PeriodAt(written, newMidi) / period);
            int first = Math.Max(0, (int)Math.Ceiling(written - period));
            int length = Math.Min(sung.Length, (int)(written + period)) - first;
            float[] grain = Augment.Replay(source, read + first - written, 1, length);
            for (int index = 0; index < length; index++)
            {
                double near = 1 - (Math.Abs(first + index - written) / period);
                sung[first + index] += (float)(gain * near * near * (3 - (2 * near))) * grain[index];
            }
        }

        return sung;

        double PeriodAt(double sample, float[] midi)
        {
            double frame = Math.Clamp(excerpt.FrameAt(sample), 0, midi.Length - 1.001);
            (int before, int after) = ((int)frame, (int)frame + 1);
            (bool early, bool late) = (excerpt.Voicing[before] > 0, excerpt.Voicing[after] > 0);
            double pitch = early && late ? double.Lerp(midi[before], midi[after], frame - before) : midi[early ? before : after];
            return early || late ? Stem.Rate / new Pitch(pitch).ToHertz() : UnpitchedPeriod;
        }
    }
}
