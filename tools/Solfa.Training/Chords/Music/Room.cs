namespace Solfa.Training;

/// <summary>Records a take as a stranger might: in another tuning, in a room, through some microphone and over noise.</summary>
internal static class Room
{
    /// <summary>A take that is this much longer than is needed still is long enough at the sharpest tuning.</summary>
    public const double Slack = 1.03;

    public static Take Record(Take take, Random random)
    {
        take = random.Chance(0.6) ? Retune(take, Math.Clamp(0.18 * random.Gaussian(), -0.4, 0.4)) : take;
        float[] audio = [.. take.Audio];
        if (random.Chance(0.55))
        {
            Augment.Reverberate(audio, Tape.Rate, random, random.LogUniform(0.2, 2), random.Uniform(-18, 0));
        }

        if (random.Chance(0.75))
        {
            Augment.Equalize(audio, Tape.Rate, random, maxDecibels: 12);
        }

        double level = Augment.Rms(audio);
        if (random.Chance(0.6))
        {
            Augment.MixInto(audio, Augment.Noise(audio.Length, random), level * Decibels.ToAmplitude(random.Uniform(-50, -8)));
        }

        if (random.Chance(0.1))
        {
            Augment.MixInto(audio, SyntheticSounds.Hum(audio.Length, random), level * Decibels.ToAmplitude(random.Uniform(-45, -18)));
        }

        return take with { Audio = audio };
    }

    private static Take Retune(Take take, double semitones)
    {
        double speed = double.Exp2(semitones / 12);
        float[] audio = Augment.Replay(take.Audio, 0, speed, take.Audio.Length);

        // Only its level is read from the harmony, so it can do without the shift.
        return take with
        {
            Audio = audio,
            Chords = [.. take.Chords.Select(chord => chord with { StartSeconds = chord.StartSeconds / speed, EndSeconds = chord.EndSeconds / speed })],
            Beats = [.. take.Beats.Select(beat => beat with { Seconds = beat.Seconds / speed })],
        };
    }
}
