using System.Numerics;

namespace Solfa.Training;

/// <summary>Instruments and drums made from sines and noise, for the timbres that SoundFonts lack.</summary>
internal static class SyntheticSounds
{
    private const double Inaudible = 1e-6;

    /// <summary>Anything from a pure tone to a sawtooth or a stiff plucked string, perhaps with a weak fundamental.</summary>
    public static SampledInstrument Instrument(Random random, bool isPlucked)
    {
        int count = isPlucked ? random.Next(6, 24) : random.Pick([1, 1, 2, 3, 4, 6, 10, 16, 30]);
        double slope = random.Uniform(0.4, 1.8), roughness = random.Uniform(0, isPlucked ? 7 : 4),
            evenGain = random.Chance(0.15) ? 0.05 : 1;
        double decay = isPlucked ? random.LogUniform(0.4, 2.2) : 0, stiffness = isPlucked ? random.LogUniform(1e-6, 2e-4) : 0;
        double pluckPlace = random.Uniform(0.08, 0.3), bodyHertz = random.Chance(0.4) ? random.Uniform(100, 250) : 1;
        int seed = random.Next();
        return new SampledInstrument(key => key - (key % 2), key =>
        {
            var perNote = new Random(seed + key);
            var sound = new float[(int)(SampledInstrument.NoteSeconds * Tape.Rate)];
            for (int partial = 1; partial <= count; partial++)
            {
                double hertz = partial * new Pitch(key).ToHertz() * Math.Sqrt(1 + (stiffness * partial * partial));
                double amplitude =
                    Math.Pow(partial, -slope) * Decibels.ToAmplitude(roughness * perNote.Gaussian() * (partial == 1 ? 0.5 : 1))
                    * (partial % 2 == 0 ? evenGain : 1) * (isPlucked ? double.SinPi(partial * pluckPlace) : 1)
                    / (1 + Math.Pow(bodyHertz / hertz, 2));
                AddPartial(sound, hertz, amplitude, decay * (1 + (0.2 * partial * perNote.NextDouble())));
            }

            return sound;
        })
        { IsGuitar = isPlucked };
    }

    /// <summary>A drum machine's sound for a General MIDI drum key.</summary>
    public static float[] Drum(int key, Random random)
    {
        var sound = new float[Tape.Rate / 2];
        bool isKick = key <= 36, isSnare = key is >= 37 and <= 40, isClick = key >= 56;
        double hertz = isKick ? random.Uniform(45, 90) : isClick ? random.LogUniform(600, 3000) : random.Uniform(150, 260);
        double sweep = isKick && random.Chance(0.7) ? 1.5 : 0, turns = 0;
        double decay = isKick ? random.LogUniform(10, 40) : isSnare ? random.LogUniform(15, 45) : random.LogUniform(40, 200);
        double tone = isKick || isClick ? 1 : isSnare ? random.Uniform(0, 0.7) : 0, noise = isKick || isClick ? 0 : 1;
        for (int index = 0; index < sound.Length; index++)
        {
            double time = (double)index / Tape.Rate;
            turns += hertz * (1 + (sweep * Math.Exp(-40 * time))) / Tape.Rate;
            double wave = (tone * double.SinPi(2 * turns)) + (noise * random.Uniform(-1, 1));
            sound[index] = (float)(Math.Exp(-decay * time) * wave);
        }

        if (tone == 0 && random.Chance(0.7))
        {
            Biquad.HighPass(random.Uniform(2000, 6000), Tape.Rate).Process(sound);
        }

        return sound;
    }

    /// <summary>Mains hum or buzz, with an RMS of 1.</summary>
    public static float[] Hum(int length, Random random)
    {
        var hum = new float[length];
        double hertz = random.Pick([50, 60]), slope = random.Uniform(0.3, 2.5), evenGain = random.Pick([0.05, 1, 1, 3]);
        for (int partial = random.Next(1, 14); partial > 0; partial--)
        {
            AddPartial(
                hum, partial * hertz, Math.Pow(partial, -slope) * random.Uniform(0.3, 1) * (partial % 2 == 0 ? evenGain : 1), 0);
        }

        Augment.Normalize(hum, 1);
        return hum;
    }

    private static void AddPartial(float[] sound, double hertz, double amplitude, double decayPerSecond)
    {
        Complex value = hertz < 0.3 * Tape.Rate ? amplitude : 0,
            turn = Complex.Exp(new Complex(-decayPerSecond, Math.Tau * hertz) / Tape.Rate);
        for (int index = 0; index < sound.Length && Math.Abs(value.Real) + Math.Abs(value.Imaginary) > Inaudible; index++)
        {
            sound[index] += (float)value.Imaginary;
            value *= turn;
        }
    }
}
