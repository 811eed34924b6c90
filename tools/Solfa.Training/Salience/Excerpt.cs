namespace Solfa.Training;

/// <summary>One training example: audio for a run of frames, and each frame's label.</summary>
internal sealed class Excerpt(PitchCueLayout layout, int frames)
{
    public float[] Samples { get; } = new float[layout.SamplesOf(frames)];

    public float[] Midi { get; } = new float[frames];

    /// <summary>From 0 to 1, how far each frame is pitched; NaN where that is unknown.</summary>
    public float[] Voicing { get; } = new float[frames];

    /// <summary>From 0 to 1, how nearly a note starts in each frame; NaN where that is unknown.</summary>
    public float[] Onsets { get; } = new float[frames];

    /// <summary>Whether the lead is a singer; false says that nobody sings at all. Null where it could be either.</summary>
    public bool? IsSung { get; set; } = false;

    /// <summary>
    /// The level that was heard just before the excerpt, where a lead's RMS is 1. It is 0 at the start of a recording.
    /// </summary>
    public float EarlierLevel { get; set; }

    /// <summary>The sample of a stem to play from, for the first frame to be the start of that recording.</summary>
    public int OpeningPosition => -layout.Center;

    /// <summary>Plays a random stretch of a stem, at an RMS of about 1, as the excerpt's lead.</summary>
    /// <param name="stem">The lead.</param>
    /// <param name="random">Picks the stretch.</param>
    /// <param name="semitones">The shift in pitch, which also changes the speed.</param>
    /// <param name="vibratoSemitones">The depth of a vibrato to add.</param>
    public void SetLead(Stem stem, Random random, double semitones, double vibratoSemitones = 0)
    {
        double span = Samples.Length * double.Exp2(semitones / 12);
        double start = Math.Max(OpeningPosition, random.Uniform(-0.4 * span, stem.Samples.Length - (0.7 * span)));
        SetLeadFrom(start, stem, random, semitones, vibratoSemitones);
    }

    /// <summary>As <see cref="SetLead"/>, from a given sample of the stem.</summary>
    public void SetLeadFrom(double position, Stem stem, Random random, double semitones, double vibratoSemitones = 0)
    {
        const int BlockSamples = 32;
        double vibratoHertz = random.Uniform(4.5, 7.5), phase = random.Uniform(0, 2);
        EarlierLevel = position <= OpeningPosition ? 0 : (float)random.LogUniform(1.2, 5);
        for (int start = 0; start < Samples.Length; start += BlockSamples)
        {
            double shift = semitones + (vibratoSemitones * double.SinPi(phase + (2 * vibratoHertz * start / Stem.Rate)));
            double speed = double.Exp2(shift / 12);
            (int frame, int pastCenter) = Math.DivRem(start - layout.Center, layout.HopSamples);
            if (pastCenter == 0 && frame >= 0 && frame < frames)
            {
                (float midi, Voicing[frame]) = stem.LabelAt(position);
                Midi[frame] = midi + (float)shift;
                Onsets[frame] = stem.OnsetAt(position, speed);
            }

            Augment.MixInto(Samples.AsSpan(start), Augment.Replay(stem.Samples, position, speed, BlockSamples), 1 / stem.Rms);
            position += speed * BlockSamples;
        }
    }

    /// <summary>The frame, perhaps fractional or outside the excerpt, that stands for a sample.</summary>
    public double FrameAt(double sample) => (sample - layout.Center) / layout.HopSamples;

    /// <summary>Adds a random stretch of unlabelled sound at a level relative to the lead.</summary>
    public void AddBacking(Stem backing, Random random, double decibels) =>
        Augment.MixInto(Samples, StretchOf(backing, random), Decibels.ToAmplitude(decibels) / backing.Rms);

    /// <summary>A random stretch of a stem that is as long as the excerpt, somewhat shifted in pitch.</summary>
    public float[] StretchOf(Stem stem, Random random)
    {
        double speed = double.Exp2(random.Uniform(-3, 3) / 12);
        double start = random.Uniform(0, Math.Max(0, stem.Samples.Length - (speed * Samples.Length)));
        return Augment.Replay(stem.Samples, start, speed, Samples.Length);
    }

    /// <summary>Adds a sound at a level relative to the lead.</summary>
    public void Add(ReadOnlySpan<float> sound, double decibels)
    {
        Augment.MixInto(Samples, sound, Decibels.ToAmplitude(decibels) / Math.Max(1e-6, Augment.Rms(sound)));
        EarlierLevel *= (float)Math.Sqrt(1 + Math.Pow(Decibels.ToAmplitude(decibels), 2));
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

    /// <summary>Makes it the opening of a recording, which as a rule is where a note starts.</summary>
    public void StartInSilence(Random random)
    {
        int first = random.Next(frames * 2 / 3), onset = Array.FindIndex(Onsets, first, nearness => nearness > 0.8);
        first = onset >= 0 && random.Chance(0.7) ? onset : first;
        Silence(Samples.AsSpan(..(layout.Center + (first * layout.HopSamples))), ..first);
        EarlierLevel = 0;
        Onsets.AsSpan(Math.Max(0, first - 2)..Math.Min(frames, first + 2)).Fill(float.NaN);
    }

    /// <summary>Makes it the end of a recording.</summary>
    public void EndInSilence(Random random)
    {
        int end = random.Next(frames / 3, frames);
        Silence(Samples.AsSpan(layout.Center + (end * layout.HopSamples)), end..);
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

    private void Silence(Span<float> samples, Range labels)
    {
        samples.Clear();
        Voicing.AsSpan(labels).Clear();
        Onsets.AsSpan(labels).Clear();
    }
}
