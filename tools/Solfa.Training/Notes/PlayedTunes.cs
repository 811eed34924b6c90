namespace Solfa.Training;

/// <summary>Tunes with repeated notes, played on the instruments of a SoundFont.</summary>
internal static class PlayedTunes
{
    private const double Seconds = 8;

    // Samples take about this long to speak.
    private const double LatencySeconds = 0.01;

    public static NoteTake Play(Sampler sampler, (int Program, int Lowest, int Highest) instrument, Random random)
    {
        List<SampledNote> played = [];
        double typicalSeconds = random.LogUniform(0.18, 0.7), legatoChance = random.NextDouble();
        int key = random.Next(instrument.Lowest, instrument.Highest + 1);
        for (double time = random.Uniform(0, 0.3); time < Seconds - 0.3;)
        {
            int next = Math.Clamp(key + (int)Math.Round(2.8 * random.Gaussian()), instrument.Lowest, instrument.Highest);
            double seconds = Math.Min(Seconds - time, Math.Max(0.11, typicalSeconds * random.LogUniform(0.4, 2.5)));
            double held = next != key && random.Chance(legatoChance)
                ? seconds
                : Math.Max(0.07, seconds - random.Uniform(0.03, 0.12));
            played.Add(new SampledNote(instrument.Program, key, time, held, random.Next(70, 115)));
            (time, key) = (time + seconds + (random.Chance(0.15) ? random.Uniform(0.1, 0.7) : 0), next);
        }

        return new NoteTake(sampler.Render(played, Seconds + 0.4, NoteTake.Rate), [.. played.Select(AsHeard)]);
    }

    private static Note AsHeard(SampledNote note) =>
        new(note.StartSeconds + LatencySeconds, note.StartSeconds + note.Seconds + LatencySeconds, new Pitch(note.Key));
}
