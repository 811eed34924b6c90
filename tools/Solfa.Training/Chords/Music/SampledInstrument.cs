namespace Solfa.Training;

/// <summary>
/// An instrument whose notes are made once and kept, all equally loud. Mixing kept notes is many times quicker than
/// synthesising each song, which is what makes days of training audio affordable.
/// </summary>
/// <param name="nearestRecordedKey">The key that another is played from, faster or slower.</param>
/// <param name="record">Gives the sound of such a key.</param>
internal sealed class SampledInstrument(Func<int, int> nearestRecordedKey, Func<int, float[]> record)
{
    public const double NoteSeconds = 4.2;

    private const int MiddleC = 60;
    private const float Silence = 1e-6f;

    private readonly Dictionary<int, float[]> _notes = [];

    public bool IsGuitar { get; init; }

    /// <summary>The longest that a note can be held.</summary>
    public double SustainSeconds { get; init; } = NoteSeconds - 0.3;

    public float[] this[int key] => _notes.TryGetValue(key, out float[]? note) ? note : _notes[key] = Make(key);

    /// <summary>The RMS of the loudest fifth of a second.</summary>
    public static float Loudness(ReadOnlySpan<float> sound)
    {
        const int Block = Tape.Rate / 5;
        float loudest = 0;
        for (int start = 0; start < sound.Length; start += Block)
        {
            loudest = Math.Max(loudest, Augment.Rms(sound[start..Math.Min(sound.Length, start + Block)]));
        }

        return loudest;
    }

    /// <summary>Scales a sound in place to a <see cref="Loudness"/> of 1.</summary>
    public static float[] Level(float[] sound)
    {
        Augment.Normalize(sound, Augment.Rms(sound) / Math.Max(Silence, Loudness(sound)));
        return sound;
    }

    /// <summary>Cuts the silence before a recorded sound.</summary>
    public static float[] Trim(float[] sound)
    {
        float threshold = 0.12f * sound.Max(Math.Abs);
        int start = Math.Max(0, Array.FindIndex(sound, sample => Math.Abs(sample) >= threshold) - (Tape.Rate / 100));
        return sound[start..Math.Min(sound.Length, start + (int)(NoteSeconds * Tape.Rate))];
    }

    public static float[] Shift(float[] sound, double semitones, double maxSeconds = NoteSeconds)
    {
        double speed = double.Exp2(semitones / 12);
        return Augment.Replay(sound, 0, speed, (int)Math.Min(sound.Length / speed, maxSeconds * Tape.Rate));
    }

    private float[] Make(int key)
    {
        int source = nearestRecordedKey(key);
        if (source != key)
        {
            return Shift(this[source], key - source);
        }

        // A key outside the instrument's range is silent, and is played from nearer to middle C.
        float[] sound = record(key);
        int inwards = 2 * Math.Sign(MiddleC - key);
        return Loudness(sound) > Silence || inwards == 0 ? Level(sound) : Shift(this[key + inwards], -inwards);
    }
}
