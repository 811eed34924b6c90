namespace Solfa;

/// <summary>The demo's lead: a soft, voice-like tone that slides into its notes and warms the long ones with vibrato.</summary>
internal static class DemoLead
{
    private const int Harmonics = 12;
    private const double Level = 0.15;
    private const double AttackSeconds = 0.03;
    private const double ReleaseSeconds = 0.06;
    private const double ScoopSemitones = 0.4;
    private const double ScoopSeconds = 0.025;
    private const double VibratoHertz = 5.5;
    private const double VibratoSemitones = 0.28;
    private const double VibratoDelaySeconds = 0.18;
    private const double VibratoRiseSeconds = 0.3;

    public static float[] Sing(IEnumerable<Note> notes, int length, int sampleRate)
    {
        var samples = new float[length];
        foreach (Note note in notes)
        {
            Sing(note, samples.AsSpan((int)(note.StartSeconds * sampleRate)..(int)(note.EndSeconds * sampleRate)), sampleRate);
        }

        return samples;
    }

    private static void Sing(Note note, Span<float> samples, int sampleRate)
    {
        double[] heights = [.. Enumerable.Range(1, Harmonics)
            .Select(number => Level * Vowel(number * note.Pitch.ToHertz()) / Math.Pow(number, 1.3))];
        double phase = 0;
        for (int index = 0; index < samples.Length; index++)
        {
            double seconds = (double)index / sampleRate;
            double warmth = Ease((seconds - VibratoDelaySeconds) / VibratoRiseSeconds);
            double vibrato = warmth * double.SinPi(2 * VibratoHertz * seconds);
            double bend = (VibratoSemitones * vibrato) - (ScoopSemitones * Math.Exp(-seconds / ScoopSeconds));
            double envelope = Ease(seconds / AttackSeconds) * Ease((note.DurationSeconds - seconds) / ReleaseSeconds);
            phase += Math.Tau * new Pitch(note.Pitch.Midi + bend).ToHertz() / sampleRate;
            samples[index] = (float)(envelope * (1 + (0.06 * vibrato)) * Math.Exp(-0.2 * seconds) * SumHarmonics(heights, phase));
        }
    }

    // Each sine follows from the two before it.
    private static double SumHarmonics(double[] heights, double phase)
    {
        (double sine, double cosine) = Math.SinCos(phase);
        double previous = 0, sum = 0;
        foreach (double height in heights)
        {
            sum += height * sine;
            (previous, sine) = (sine, (2 * cosine * sine) - previous);
        }

        return sum;
    }

    // The resonances of an open "oh".
    private static double Vowel(double hertz) =>
        (0.6 + Resonance(hertz, 600, 300) + (0.5 * Resonance(hertz, 1100, 300)) + (0.6 * Resonance(hertz, 2800, 400)))
        / (1 + Math.Pow(hertz / 4000, 4));

    private static double Resonance(double hertz, double centerHertz, double widthHertz) =>
        1 / (1 + Math.Pow((hertz - centerHertz) / widthHertz, 2));

    private static double Ease(double share) => 0.5 - (0.5 * double.CosPi(Math.Clamp(share, 0, 1)));
}
