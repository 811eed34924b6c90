using System.Globalization;

namespace Solfa.Training;

/// <summary>Instruments alone: phrases played on SoundFonts, and the corpus's recorded notes.</summary>
internal static class InstrumentLeads
{
    private const double PhraseSeconds = 5;

    /// <summary>General MIDI programs that carry tunes and sound as written, with their ranges.</summary>
    public static readonly (int Program, int Lowest, int Highest)[] Leads =
    [
        (0, 55, 90), (22, 60, 84), (24, 50, 80), (26, 50, 80), (29, 52, 84), (30, 52, 84), (40, 55, 95), (40, 55, 95),
        (41, 50, 81), (42, 40, 72), (53, 50, 81), (56, 55, 84), (57, 42, 70), (59, 55, 82), (60, 45, 75), (64, 56, 85),
        (65, 50, 80), (66, 45, 75), (68, 58, 88), (71, 50, 88), (73, 60, 95), (73, 60, 95), (74, 62, 92), (75, 60, 90),
        (77, 58, 84), (80, 50, 90), (81, 50, 90),
    ];

    /// <summary>
    /// What else is played alone or tuned: keyboards from end to end, plucked strings, basses and the extremes of the winds.
    /// </summary>
    public static readonly (int Program, int Lowest, int Highest)[] Others =
    [
        (0, 21, 108), (0, 21, 108), (0, 21, 40), (0, 88, 108), (1, 21, 108), (1, 21, 108), (4, 30, 96), (6, 32, 88),
        (11, 53, 89), (12, 48, 96), (24, 40, 83), (24, 40, 60), (25, 40, 83), (25, 40, 60), (27, 40, 86), (32, 28, 55),
        (33, 23, 60), (34, 23, 60), (35, 28, 60), (42, 36, 60), (43, 28, 60), (45, 40, 88), (46, 26, 100), (58, 28, 58),
        (67, 37, 68), (70, 34, 72), (72, 76, 106), (105, 48, 80),
    ];

    public static Stem Play(
        Sampler sampler, (int Program, int Lowest, int Highest) instrument, Random random, double longestNoteSeconds)
    {
        var notes = new List<SampledNote>();
        int key = random.Next(instrument.Lowest, instrument.Highest + 1);
        for (double time = random.Uniform(0, 0.3); time < PhraseSeconds;)
        {
            double seconds = random.LogUniform(0.08 * longestNoteSeconds, longestNoteSeconds);
            notes.Add(new SampledNote(instrument.Program, key, time, seconds, random.Next(60, 120)));
            time += seconds + (random.Chance(0.25) ? random.Uniform(0.1, 0.6) : 0);
            key = Math.Clamp(key + (int)Math.Round(3.5 * random.Gaussian()), instrument.Lowest, instrument.Highest);
        }

        float[] samples = sampler.Render(notes, PhraseSeconds, Stem.Rate);
        return Stem.OfNotes(samples, notes.Select(note => (note.StartSeconds, note.Seconds, (double)note.Key)));
    }

    /// <summary>
    /// The training notes whose file names give their pitch, by instrument and then pitch: all those of guitars, violins and
    /// pianos, and one in <paramref name="every"/> of the rest.
    /// </summary>
    public static RecordedNote[] LoadNotes(Corpus corpus, int every) =>
    [
        .. (from item in corpus.TrainingRows("instrument").Index()
            let row = item.Item
            let name = Path.GetFileName(row.AudioPath)
            where name[0] == 'm' && (item.Index % every == 0 || row.Label is "guitar" or "violin" or "piano")
            let midi = int.Parse(name.Split('-')[0][1..], CultureInfo.InvariantCulture)
            select new RecordedNote(row.Label, midi, Corpus.Load(row.AudioPath, Stem.Rate)))
            .OrderBy(note => note.Instrument, StringComparer.Ordinal).ThenBy(note => note.Midi),
    ];
}

/// <summary>A real instrument playing one note.</summary>
internal sealed record RecordedNote(string Instrument, int Midi, float[] Samples)
{
    public Stem ToStem() => Stem.OfNotes(Samples, [(0, (double)Samples.Length / Stem.Rate, Midi)]);
}
