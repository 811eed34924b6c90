namespace Solfa.Training;

/// <summary>Sings a tune from memory, with the faults of an untrained voice.</summary>
internal sealed class AmateurSinger(Random random)
{
    public const int SampleRate = 8000;

    // From 0 for a good singer to 1 for one who is hard to follow.
    private readonly double _clumsiness = random.NextDouble();

    public float[] Sing(IReadOnlyList<ScoreNote> tune, double seconds)
    {
        Note[] notes = [.. Remember(tune).TakeWhile(note => note.StartSeconds < seconds)];
        float[] samples = Voice(notes, (int)(seconds * SampleRate));
        Augment.Reverberate(samples, SampleRate, random, random.Uniform(0.1, 0.4), random.Uniform(-25, -10));
        float[] noise = Augment.Noise(samples.Length, random);
        Augment.Normalize(noise, Augment.Rms(samples) * Decibels.ToAmplitude(random.Uniform(-40, -18)));
        Augment.MixInto(samples, noise);
        return samples;
    }

    private IEnumerable<Note> Remember(IReadOnlyList<ScoreNote> tune)
    {
        double middle = tune.Take(16).Average(note => note.Pitch.Midi), key = random.Uniform(48, 66);
        double narrowing = 1 - (random.Uniform(-0.05, 0.45) * _clumsiness), stretch = random.LogUniform(0.6, 1.4);
        double legato = random.NextDouble(), start = random.Uniform(0.1, 1.2);
        for (int index = 0; index < tune.Count; index++)
        {
            double nextStart = index + 1 < tune.Count ? tune[index + 1].StartSeconds : tune[index].EndSeconds;
            double written = nextStart - tune[index].StartSeconds;
            bool endsPhrase = written > 0.9;
            double length = stretch * written * Math.Exp((0.05 + (0.17 * _clumsiness)) * random.Gaussian())
                * (endsPhrase ? random.Uniform(1 - (0.4 * _clumsiness), 1.1) : 1);
            double midi = key + (narrowing * (tune[index].Pitch.Midi - middle))
                + ((0.15 + (0.5 * _clumsiness * _clumsiness)) * random.Gaussian())
                + (random.Chance(0.12 * _clumsiness) ? random.Uniform(-3, 3) : 0);
            double gap = endsPhrase ? length * random.Uniform(0.15, 0.55)
                : random.Chance(legato) ? 0 : Math.Min(0.4 * length, random.Uniform(0.03, 0.14));
            if (!random.Chance(0.06 * _clumsiness))
            {
                yield return new Note(start, start + length - gap, new Pitch(midi));
            }

            start += length + (endsPhrase && random.Chance(0.2) ? random.Uniform(0, 0.5) : 0);
            key += _clumsiness * (random.Chance(0.04) ? 1.2 : 0.14) * random.Gaussian();
            stretch *= Math.Exp(0.015 * random.Gaussian());
        }
    }

    private float[] Voice(Note[] notes, int length)
    {
        double glideSeconds = random.Uniform(0.015, 0.06), vibrato = random.Chance(0.3) ? random.Uniform(0.15, 0.6) : 0;
        double tilt = random.Uniform(1, 2.2), softAttack = random.Uniform(0.15, 1), turns = 0, level = 0, wander = 0, midi = 0;
        double[] heights = [.. Enumerable.Range(1, 6).Select(partial => 0.2 * random.Uniform(0.5, 1) / Math.Pow(partial, tilt))];
        var samples = new float[length];
        for (int index = 0, next = 0; index < length; index++)
        {
            double seconds = (double)index / SampleRate;
            if (next < notes.Length && seconds >= notes[next].StartSeconds)
            {
                // After a silence the voice scoops up to the note.
                midi = level < 0.3 ? notes[next].Pitch.Midi - random.Uniform(0, 1.5) : midi;
                next++;
            }

            Note note = next > 0 ? notes[next - 1] : default;
            double wanted = seconds >= note.EndSeconds ? 0 : seconds - note.StartSeconds < 0.04 ? softAttack : 1;
            level += (wanted - level) / (0.012 * SampleRate);
            midi += (note.Pitch.Midi - midi) / (glideSeconds * SampleRate);
            wander += (random.Uniform(-1, 1) * 0.01) - (wander / (0.15 * SampleRate));
            turns += new Pitch(midi + wander + (vibrato * double.SinPi(11 * seconds))).ToHertz() / SampleRate;
            for (int partial = 1; partial <= heights.Length; partial++)
            {
                samples[index] += (float)(level * heights[partial - 1] * double.SinPi(2 * partial * turns));
            }
        }

        return samples;
    }
}
