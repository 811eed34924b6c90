namespace Solfa.Training;

/// <summary>One training example: audio for a run of frames, and each frame's label.</summary>
internal sealed class Excerpt(PitchCueLayout layout, int frames)
{
    public float[] Samples { get; } = new float[layout.SamplesOf(frames)];

    public float[] Midi { get; } = new float[frames];

    /// <summary>From 0 to 1, how far each frame is pitched; NaN where that is unknown.</summary>
    public float[] Voicing { get; } = new float[frames];

    /// <summary>
    /// The level that was heard just before the excerpt, where a lead's RMS is 1. It is 0 at the start of a recording.
    /// </summary>
    public float EarlierLevel { get; set; }

    /// <summary>Plays a random stretch of a stem, at an RMS of about 1, as the excerpt's lead.</summary>
    /// <param name="stem">The lead.</param>
    /// <param name="random">Picks the stretch.</param>
    /// <param name="semitones">The shift in pitch, which also changes the speed.</param>
    /// <param name="vibratoSemitones">The depth of a vibrato to add.</param>
    public void SetLead(Stem stem, Random random, double semitones, double vibratoSemitones = 0)
    {
        const int BlockSamples = 32;
        double span = Samples.Length * double.Exp2(semitones / 12);
        double vibratoHertz = random.Uniform(4.5, 7.5), phase = random.Uniform(0, 2);
        double position = Math.Max(-layout.Center, random.Uniform(-0.4 * span, stem.Samples.Length - (0.7 * span)));
        EarlierLevel = position <= -layout.Center ? 0 : (float)random.LogUniform(1.2, 5);
        for (int start = 0; start < Samples.Length; start += BlockSamples)
        {
            double shift = semitones + (vibratoSemitones * double.SinPi(phase + (2 * vibratoHertz * start / Stem.Rate)));
            (int frame, int pastCenter) = Math.DivRem(start - layout.Center, layout.HopSamples);
            if (pastCenter == 0 && frame >= 0 && frame < frames)
            {
                (float midi, Voicing[frame]) = stem.LabelAt(position);
                Midi[frame] = midi + (float)shift;
            }

            double speed = double.Exp2(shift / 12);
            Augment.MixInto(Samples.AsSpan(start), Augment.Replay(stem.Samples, position, speed, BlockSamples), 1 / stem.Rms);
            position += speed * BlockSamples;
        }
    }

    /// <summary>Adds a random stretch of unlabelled sound, somewhat shifted in pitch, at a level relative to the lead.</summary>
    public void AddBacking(Stem backing, Random random, double decibels)
    {
        double speed = double.Exp2(random.Uniform(-3, 3) / 12);
        double start = random.Uniform(0, Math.Max(0, backing.Samples.Length - (speed * Samples.Length)));
        float[] stretch = Augment.Replay(backing.Samples, start, speed, Samples.Length);
        Augment.MixInto(Samples, stretch, Decibels.ToAmplitude(decibels) / backing.Rms);
    }

    public void AddNoise(Random random, double decibels) =>
        Augment.MixInto(Samples, Augment.Noise(Samples.Length, random), Decibels.ToAmplitude(decibels));

    /// <summary>
    /// Puts what is there so far in a room. Its echoes are still pitched, so the frames just after a note become unknown.
    /// </summary>
    public void AddRoom(Random random, double longestSeconds, double mostWetDecibels)
    {
        double decaySeconds = random.LogUniform(0.2, longestSeconds);
        Augment.Reverberate(Samples, Stem.Rate, random, decaySeconds, mostWetDecibels - random.Uniform(0, 14));
        int echoFrames = (int)(0.06 / layout.HopSeconds);
        for (int frame = 0, sincePitched = echoFrames; frame < frames; frame++)
        {
            sincePitched = Voicing[frame] > 0.5 ? 0 : sincePitched + 1;
            Voicing[frame] = sincePitched > 0 && sincePitched < echoFrames ? float.NaN : Voicing[frame];
        }
    }

    /// <summary>Makes it a recording without music: noise that may start or stop abruptly, or a DC offset.</summary>
    public void SetNoiseOnly(Random random)
    {
        int edge = random.Next(Samples.Length);
        Span<float> part = random.Chance(0.6) ? Samples.AsSpan(edge) : Samples.AsSpan(0, edge);
        Augment.Noise(part.Length, random).CopyTo(part);
        if (random.Chance(0.3))
        {
            part.Fill(1);
        }
    }
}
