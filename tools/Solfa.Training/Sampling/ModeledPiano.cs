using System.Numerics;

namespace Solfa.Training;

/// <summary>
/// A piano of random build, as a sum of partials: stiff strings that beat and decay in two stages, an uneven soundboard, and the
/// thud of the hammer. We have few recorded pianos, and these keep a network from learning their partials by heart.
/// </summary>
internal sealed class ModeledPiano(Random build)
{
    private const int MaxPartials = 48;

    private readonly int _seed = build.Next();
    private readonly double _stiffness = build.LogUniform(0.6, 2.2);
    private readonly double _strikePoint = build.Uniform(0.1, 0.14);
    private readonly double _brightness = build.LogUniform(0.6, 1.6);
    private readonly double _lowestRadiatedHertz = build.Uniform(70, 180);

    public float[] Strike(int key, int velocity, double seconds, int sampleRate)
    {
        var random = new Random(_seed ^ ((key * 128) + velocity));
        var sound = new float[(int)(seconds * sampleRate)];
        double fundamental = new Pitch(key + (0.2 * Math.Pow((key - 64) / 44.0, 3))).ToHertz();
        double inharmonicity = _stiffness * ((3e-4 * double.Exp2((key - 60) / 8.0)) + (1e-4 * double.Exp2((33 - key) / 12.0)));
        double cutoffHertz = _brightness * (250 + (0.12 * velocity * velocity) + (0.6 * fundamental));
        for (int partial = 1; partial <= MaxPartials; partial++)
        {
            double hertz = partial * fundamental * Math.Sqrt((1 + (inharmonicity * partial * partial)) / (1 + inharmonicity));
            if (hertz < 0.48 * sampleRate)
            {
                double amplitude = (0.1 + Math.Abs(double.SinPi(partial * _strikePoint))) / Math.Pow(partial, 0.8)
                    / (1 + Math.Pow(hertz / cutoffHertz, 2.5)) / (1 + Math.Pow(_lowestRadiatedHertz / hertz, 3))
                    * Decibels.ToAmplitude(5 * random.Gaussian());
                double decay = (0.8 + (hertz / 350) + (fundamental / 300)) * random.LogUniform(0.5, 2);
                AddPartial(sound, amplitude, hertz / sampleRate, decay / sampleRate);
                double beating = hertz * (1 + (0.0007 * random.Gaussian()));
                AddPartial(sound, amplitude * random.Uniform(0.1, 0.5), beating / sampleRate, 0.25 * decay / sampleRate);
            }
        }

        float[] thud = Augment.Noise(sampleRate / 4, random);
        Biquad.LowPass(random.Uniform(400, 1500), sampleRate).Process(thud);
        double level = Augment.Rms(sound.AsSpan(0, sampleRate / 20)) * Decibels.ToAmplitude(-20 + (0.3 * (key - 60)));
        for (int index = 0; index < thud.Length; index++)
        {
            sound[index] += (float)(level * thud[index] * Math.Exp(-25.0 * index / sampleRate));
            sound[index] *= Math.Min(1, index / (0.004f * sampleRate));
        }

        return sound;
    }

    private static void AddPartial(Span<float> sound, double amplitude, double cyclesPerSample, double decayPerSample)
    {
        Complex phasor = amplitude, turn = Complex.FromPolarCoordinates(Math.Exp(-decayPerSample), Math.Tau * cyclesPerSample);
        int audible = (int)Math.Clamp(Math.Log(amplitude / 1e-5) / decayPerSample, 0, sound.Length);
        foreach (ref float sample in sound[..audible])
        {
            sample += (float)(phasor *= turn).Imaginary;
        }
    }
}
