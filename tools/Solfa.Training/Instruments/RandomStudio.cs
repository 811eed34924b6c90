namespace Solfa.Training;

/// <summary>Records a clip again with another player, in another room, through another microphone and codec.</summary>
internal sealed class RandomStudio(Random random)
{
    /// <summary>Clips come at a high rate, at which changing their speed by interpolation adds no audible noise.</summary>
    public const int SourceRate = 44_100;

    private const int Rate = HarmonicMeter.SampleRate;
    private const double MaxSeconds = 2.6, MaxShiftSemitones = 1.5;

    private readonly LossyCodec _codec = new();

    /// <summary>The clip as it is, at the model's rate.</summary>
    public static float[] Unchanged(float[] clip) => Pipeline.ReadAll(AudioSource.FromSamples(clip, SourceRate), Rate);

    /// <param name="clip">What is played.</param>
    /// <param name="accompaniment">What plays behind it, if anything, at the model's rate.</param>
    public float[] Record(LabeledClip clip, float[]? accompaniment)
    {
        float[] samples = Unchanged(Perform(clip));
        if (accompaniment is not null)
        {
            AddUnder(samples, accompaniment, random.Uniform(-20, -4));
        }

        Augment.Equalize(samples, Rate, random, maxDecibels: 6);

        // Records have their room already. Phrases are mostly heard in a hall, where each note rings into the next.
        bool isRecord = clip.Label is "dizi" or InstrumentExample.Western;
        if (random.Chance(isRecord ? 0.15 : clip.IsPhrase ? 0.75 : 0.6))
        {
            samples = [.. samples, .. new float[Rate / 4]];
            double decaySeconds = clip.IsPhrase ? random.LogUniform(0.35, 2.5) : random.LogUniform(0.2, 1.8);
            Augment.Reverberate(samples, Rate, random, decaySeconds, wetDecibels: random.Uniform(-18, 4));
        }

        if (random.Chance(0.15))
        {
            PassThroughPhone(samples);
        }

        if (random.Chance(0.5))
        {
            AddUnder(samples, Augment.Noise(samples.Length, random), random.Uniform(-55, -20));
        }

        if (random.Chance(0.25))
        {
            _codec.Degrade(samples, signalToNoiseDecibels: random.Uniform(14, 30));
        }

        Augment.Normalize(samples, 0.05);
        return samples;
    }

    private static void AddUnder(float[] samples, float[] other, double decibels) =>
        Augment.MixInto(samples, other, Augment.Rms(samples) / (Augment.Rms(other) + 1e-9) * Decibels.ToAmplitude(decibels));

    /// <summary>No bass, and an automatic gain that flattens attacks and swells.</summary>
    private void PassThroughPhone(float[] samples)
    {
        const float AttackShare = 1 / (0.005f * Rate), ReleaseShare = 1 / (0.2f * Rate);
        Biquad.HighPass(random.LogUniform(120, 400), Rate).Process(samples);
        float knee = Augment.Rms(samples) * (float)random.LogUniform(0.3, 2), level = 0;
        foreach (ref float sample in samples.AsSpan())
        {
            level += (Math.Abs(sample) - level) * (Math.Abs(sample) > level ? AttackShare : ReleaseShare);
            sample /= knee + level + 1e-9f;
        }
    }

    /// <summary>Another pitch and length; for some notes, vibrato and a slower start, which are a player's choice.</summary>
    private float[] Perform(LabeledClip clip)
    {
        bool isHeld = !clip.IsPhrase && InstrumentExample.IsSustained(clip.Label);
        bool hasVibrato = isHeld && random.Chance(clip.Label is "clarinet" or "horn" or "trombone" ? 0.05 : 0.2);
        double seconds = random.Chance(clip.IsPhrase ? 0.1 : 0.25) ? random.Uniform(0.3, MaxSeconds) : MaxSeconds;

        // Saxophones come in four sizes, which sound like one played back at another speed.
        double shiftCents = 100 * random.Uniform(-1, 1) * (clip.Label == "saxophone" ? 3 : 1) * MaxShiftSemitones;
        float[] played = Replay(
            clip.Samples, seconds, shiftCents, hasVibrato ? random.LogUniform(4, 25) : 0, isHeld ? random.Uniform(0, 8) : 0);
        if (isHeld && random.Chance(0.2))
        {
            Fade(played, random.LogUniform(0.03, 0.4), fromEnd: false);
        }

        Fade(played, random.LogUniform(0.01, 0.2), fromEnd: true);
        return played;
    }

    private float[] Replay(float[] clip, double maxSeconds, double shiftCents, double vibratoCents, double driftCents)
    {
        const int Block = 64;
        double vibratoHertz = random.Uniform(4.5, 6.8), driftHertz = random.Uniform(0.3, 2), phase = random.Uniform(0, 2);
        List<float> played = [];
        double position = 0;
        while (position < clip.Length && played.Count < maxSeconds * SourceRate)
        {
            double time = (double)played.Count / SourceRate;
            double cents = (vibratoCents * double.SinPi(2 * vibratoHertz * time))
                + (driftCents * double.SinPi((2 * driftHertz * time) + phase));
            double speed = double.Exp2((shiftCents + cents) / 1200);
            played.AddRange(Augment.Replay(clip, position, speed, Block));
            position += Block * speed;
        }

        return [.. played];
    }

    public static void Fade(float[] samples, double seconds, bool fromEnd)
    {
        int length = Math.Min(samples.Length / 2, (int)(seconds * SourceRate));
        for (int index = 0; index < length; index++)
        {
            samples[fromEnd ? samples.Length - 1 - index : index] *= (float)index / length;
        }
    }
}
