namespace Solfa.Training;

/// <summary>
/// A voice, and its pitch in each of the model's frames: 0 where nothing is sung, and empty if that is unknown.
/// </summary>
internal sealed record SungExcerpt(float[] Sound, float[] Midi)
{
    private const double UnpitchedPeriodSamples = 70;
    private const int SmoothingFrames = 4;

    private static readonly int Rate = VoiceModel.Layout.SampleRate, Hop = VoiceModel.Layout.HopSamples;

    /// <summary>A stretch of it, played faster and higher or slower and lower, as on tape.</summary>
    public SungExcerpt Replay(double start, double semitones, int samples)
    {
        double speed = double.Exp2(semitones / 12);
        IEnumerable<float> midi = Enumerable.Range(0, Midi.Length == 0 ? 0 : samples / Hop)
            .Select(frame => MidiAt(start + (frame * speed * Hop), Midi))
            .Select(pitch => pitch > 0 ? pitch + (float)semitones : 0);
        return new SungExcerpt(Augment.Replay(Sound, start, speed, samples), [.. midi]);
    }

    /// <summary>
    /// Its pitch as a trained or corrected singer would have it: nearer to the semitones, and perhaps with vibrato.
    /// </summary>
    public float[] Steadied(int semitones, double pull, double vibratoSemitones, double vibratoHertz) =>
    [
        .. Midi.Select((pitch, frame) =>
        {
            float[] near = Midi[Math.Max(0, frame - SmoothingFrames)..Math.Min(Midi.Length, frame + SmoothingFrames + 1)];
            Array.Sort(near);
            float median = near[near.Length / 2];
            double meant = Math.Round(Math.Abs(median - pitch) < 1 ? median : pitch);
            double vibrato = vibratoSemitones * Math.Sin(Math.Tau * vibratoHertz * frame * Hop / Rate);
            return pitch > 0 ? (float)(double.Lerp(pitch, meant, pull) + vibrato + semitones) : 0;
        }),
    ];

    /// <summary>The same vowels on another pitch line, at a pace of at most 1.</summary>
    public SungExcerpt Resing(float[] line, double pace)
    {
        float[] sung = Psola.Resing(Sound, sample => Period(sample, Midi), sample => Period(sample, line), pace);
        Augment.Normalize(sung, Augment.Rms(Sound.AsSpan(0, (int)(pace * Sound.Length))));
        return new SungExcerpt(sung, [.. line.Select((_, frame) => MidiAt(frame * Hop * pace, line))]);
    }

    private static float MidiAt(double sample, float[] line)
    {
        int frame = (int)Math.Floor(sample / Hop);
        (float before, float after) = (line.ElementAtOrDefault(frame), line.ElementAtOrDefault(frame + 1));
        return before > 0 && after > 0 ? float.Lerp(before, after, (float)((sample / Hop) - frame)) : Math.Max(before, after);
    }

    private static double Period(double sample, float[] line) =>
        MidiAt(sample, line) is > 0 and var midi ? Rate / new Pitch(midi).ToHertz() : UnpitchedPeriodSamples;
}
