namespace Solfa.Training;

/// <summary>One voice or instrument at 16 kHz, with its pitch.</summary>
/// <param name="Samples">The sound.</param>
/// <param name="Midi">The pitch at even steps from time zero, or <see cref="Unpitched"/>, or <see cref="Unknown"/>.</param>
/// <param name="StepSamples">Samples from one label to the next.</param>
internal sealed record Stem(float[] Samples, float[] Midi, int StepSamples)
{
    public const int Rate = PitchCues.SampleRate;
    public const float Unpitched = 0;

    /// <summary>Marks an attack or a dying tail, where neither answer is wrong.</summary>
    public const float Unknown = -1;

    private const int NoteStepSamples = 160;

    /// <summary>When its notes start; null if that is not known.</summary>
    public float[]? OnsetSeconds { get; init; }

    public float Rms { get; } = Math.Max(1e-9f, Augment.Rms(Samples));

    /// <summary>
    /// Labels notes that follow one another by their nominal pitch, for as long as each is well above the noise.
    /// </summary>
    public static Stem OfNotes(float[] samples, IEnumerable<(double StartSeconds, double Seconds, double Midi)> notes)
    {
        float[] levels = [.. samples.Chunk(NoteStepSamples).Select(chunk => Augment.Rms(chunk))];
        float loudest = levels.DefaultIfEmpty().Max();
        float[] labels = [.. levels.Select(level => level > 0.003 * loudest ? Unknown : Unpitched)];
        foreach ((double start, double seconds, double midi) in notes)
        {
            int first = Math.Min(labels.Length, (int)(start * Rate / NoteStepSamples) + 2);
            int end = Math.Clamp((int)((start + seconds) * Rate / NoteStepSamples), first, labels.Length);
            float audible = 0.03f * Math.Max(0.1f * loudest, levels[first..end].DefaultIfEmpty().Max());
            for (int step = first; step < end; step++)
            {
                labels[step] = levels[step] > audible && levels[Math.Max(0, step - 2)] > audible ? (float)midi : labels[step];
            }
        }

        return new Stem(samples, labels, NoteStepSamples);
    }

    /// <summary>The same labels on another sound, whose level is measured afresh.</summary>
    public Stem With(float[] samples) => new(samples, Midi, StepSamples) { OnsetSeconds = OnsetSeconds };

    /// <summary>From 0 to 1, how nearly a note starts at a sample when the stem is played at a speed; NaN if unknown.</summary>
    public float OnsetAt(double position, double speed)
    {
        const double WidthSeconds = 0.024;
        double nearest = double.MaxValue;
        foreach (float onset in OnsetSeconds ?? [])
        {
            nearest = Math.Min(nearest, Math.Abs(onset - (position / Rate)) / speed / WidthSeconds);
        }

        return OnsetSeconds is null ? float.NaN : nearest < 4 ? (float)Math.Exp(-0.5 * nearest * nearest) : 0;
    }

    /// <summary>The pitch at a sample, and how far from 0 to 1 it is pitched; NaN for both where that is unknown.</summary>
    public (float Midi, float Voicing) LabelAt(double position)
    {
        int step = (int)Math.Floor(position / StepSamples);
        float part = (float)((position / StepSamples) - step);
        float before = Midi.ElementAtOrDefault(step), after = Midi.ElementAtOrDefault(step + 1);
        return (before, after) switch
        {
            (Unknown, _) or (_, Unknown) => (float.NaN, float.NaN),
            (Unpitched, Unpitched) => (0, 0),
            (Unpitched, _) => (after, part),
            (_, Unpitched) => (before, 1 - part),
            _ => (Math.Abs(after - before) < 2 ? float.Lerp(before, after, part) : part < 0.5 ? before : after, 1),
        };
    }
}
