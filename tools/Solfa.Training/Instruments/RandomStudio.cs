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

    public float[] Record(float[] clip, string label)
    {
        float[] samples = Unchanged(Perform(clip, label));
        Augment.Equalize(samples, Rate, random, maxDecibels: 6);
        if (random.Chance(0.5))
        {
            samples = [.. samples, .. new float[Rate / 4]];
            Augment.Reverberate(samples, Rate, random, random.LogUniform(0.2, 1.8), wetDecibels: random.Uniform(-22, 0));
        }

        if (random.Chance(0.5))
        {
            double gain = Augment.Rms(samples) * Decibels.ToAmplitude(random.Uniform(-55, -22));
            Augment.MixInto(samples, Augment.Noise(samples.Length, random), gain);
        }

        if (random.Chance(0.25))
        {
            _codec.Degrade(samples, signalToNoiseDecibels: random.Uniform(14, 30));
        }

        Augment.Normalize(samples, 0.05);
        return samples;
    }

    /// <summary>Another pitch and length; for some, vibrato and a slower start, which are a player's choice.</summary>
    private float[] Perform(float[] clip, string label)
    {
        bool isSustained = label is not ("piano" or "guitar" or "voice" or InstrumentExample.NotSoloLabel);
        bool hasVibrato = isSustained && random.Chance(label is "clarinet" or "horn" or "trombone" ? 0.05 : 0.2);
        double seconds = random.Chance(0.25) ? random.Uniform(0.3, MaxSeconds) : MaxSeconds;
        float[] played = Replay(clip, seconds, hasVibrato ? random.LogUniform(4, 25) : 0, isSustained ? random.Uniform(0, 5) : 0);
        if (isSustained && random.Chance(0.2))
        {
            Fade(played, random.LogUniform(0.03, 0.4), fromEnd: false);
        }

        Fade(played, random.LogUniform(0.01, 0.2), fromEnd: true);
        return played;
    }

    private float[] Replay(float[] clip, double maxSeconds, double vibratoCents, double driftCents)
    {
        const int Block = 64;
        double shiftCents = 100 * random.Uniform(-MaxShiftSemitones, MaxShiftSemitones);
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

    private static void Fade(float[] samples, double seconds, bool fromEnd)
    {
        int length = Math.Min(samples.Length / 2, (int)(seconds * SourceRate));
        for (int index = 0; index < length; index++)
        {
            samples[fromEnd ? samples.Length - 1 - index : index] *= (float)index / length;
        }
    }
}
