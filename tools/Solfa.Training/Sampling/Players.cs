namespace Solfa.Training;

/// <summary>Plays written notes into a mix with a person's unevenness, and keeps what was really played.</summary>
internal sealed class Players(float[] mix, Random random)
{
    private const int LowestKey = 21, HighestKey = 108, HighestDampedKey = 89;

    private readonly double _tuningSemitones = random.Chance(0.7) ? 0.06 * random.Gaussian() : random.Uniform(-0.4, 0.4);

    public List<(int Key, Stroke Stroke)> Played { get; } = [];

    /// <summary>Plays all the parts on one instrument. A key that is struck again stops its earlier note.</summary>
    public void Strike(Piece passage, SampleBank bank, double gain = 1)
    {
        double touch = random.Chance(0.5) ? 1 : random.Uniform(0.4, 1), looseness = random.Uniform(0.002, 0.014);
        double level = random.Uniform(-40, 15), unevenness = random.Uniform(4, 14), release = random.LogUniform(0.025, 0.13);
        double dullness = random.Uniform(-0.3, 0.7), swell = random.Uniform(-7, 2), trebleDecibels = random.Uniform(-0.25, 0.1);
        int timbreShift = random.Next(-2, 3);
        IEnumerable<PieceNote> notes = passage.Notes.Select(note =>
        {
            double start = note.StartSeconds + (looseness * random.Gaussian());
            double seconds = Math.Max(random.Uniform(0.05, 0.11), note.Seconds * touch * random.Uniform(0.85, 1.1));
            int velocity = (int)Math.Clamp(note.Velocity + level + (unevenness * random.Gaussian()), 22, 127);
            return passage.Sustained(new PieceNote(start, start + seconds, note.Key, velocity));
        });
        foreach (IGrouping<int, PieceNote> ofKey in notes.OrderByDescending(note => note.StartSeconds).GroupBy(note => note.Key))
        {
            double next = double.MaxValue;
            foreach (PieceNote note in ofKey.Where(note => next - note.StartSeconds > 0.06))
            {
                double decibels =
                    (30 * Math.Log10(note.Velocity / 80.0)) + (trebleDecibels * (note.Key - 60)) + random.Gaussian();
                double midi = note.Key + _tuningSemitones + (0.025 * random.Gaussian());
                double amplitude = gain * Decibels.ToAmplitude(decibels);
                var stroke = new Stroke(note.StartSeconds, Math.Min(note.EndSeconds, next), midi, amplitude)
                {
                    ReleaseSeconds = release * random.LogUniform(0.7, 1.4) * Ringing(note.Key),
                    SwellDecibelsPerSecond = swell + random.Uniform(-2, 2),
                    Dullness = Math.Min(0.9, dullness + random.Uniform(-0.15, 0.15) + ((70 - note.Velocity) / 200.0)),
                };
                Play(bank.Near(note.Key + timbreShift, note.Velocity, random), note.Key, stroke);
                next = note.StartSeconds;
            }
        }
    }

    /// <summary>Plays one part as a wind or string player would, slurring some notes and tonguing others.</summary>
    public void Blow(IReadOnlyList<PieceNote> part, SampleBank bank, double gain = 1)
    {
        double slurred = random.NextDouble(), looseness = random.Uniform(0.008, 0.035), intonation = random.Uniform(0.02, 0.12);
        double vibrato = random.Chance(0.35) ? random.Uniform(0.05, 0.35) : 0, dullness = random.Uniform(-0.4, 0.6);
        (int velocity, int timbreShift) = (random.Next(50, 115), random.Next(-2, 3));
        Dictionary<double, double> shifts = [];
        PieceNote last = default;
        foreach (PieceNote note in part.Where(note => note.Seconds > 0.06))
        {
            bool follows = Math.Abs(note.StartSeconds - last.EndSeconds) < 0.02;
            bool isRepeated = part.Any(next => next.Key == note.Key && Math.Abs(next.StartSeconds - note.EndSeconds) < 0.02);
            double gap = isRepeated ? random.Uniform(0.03, 0.1) : random.Chance(slurred) ? 0 : random.Uniform(0, 0.07);
            double start = Loosely(note.StartSeconds), end = Math.Max(start + 0.06, Loosely(note.EndSeconds) - gap);
            double midi = note.Key + _tuningSemitones + (intonation * random.Gaussian());
            var stroke = new Stroke(start, end, midi, gain * Decibels.ToAmplitude(2 * random.Gaussian()))
            {
                ReleaseSeconds = random.LogUniform(0.012, 0.05),
                SlurSeconds = random.Chance(follows && last.Key != note.Key ? slurred : 0.1) ? random.Uniform(0.02, 0.08) : 0,
                VibratoSemitones = vibrato * random.Uniform(0.3, 1),
                VibratoHertz = random.Uniform(4.8, 6.8),
                ScoopSemitones = random.Chance(0.3) ? 0.35 * random.Gaussian() : 0,
                SwellDecibelsPerSecond = random.Uniform(-5, 4),
                Dullness = dullness,
            };
            Play(bank.Near(note.Key + timbreShift, velocity, random), note.Key, stroke);
            last = note;
        }

        // One note ends when the next starts, however late that is.
        double Loosely(double time)
        {
            shifts.TryAdd(Math.Round(time, 2), looseness * random.Gaussian());
            return time + shifts[Math.Round(time, 2)];
        }
    }

    /// <summary>Gives a part to any of some soloists who can reach its notes. It is left out if none can.</summary>
    public void BlowOnAny(IReadOnlyList<PieceNote> part, SampleBank[] soloists)
    {
        (int lowest, int highest) = (part.Min(note => note.Key), part.Max(note => note.Key));
        if (Array.FindAll(soloists, bank => bank.Covers(lowest, highest)) is { Length: > 0 } able)
        {
            Blow(part, random.Pick(able), Decibels.ToAmplitude(3 * random.Gaussian()));
        }
    }

    public void Play(NoteSample sample, int key, Stroke stroke)
    {
        if (!sample.IsSilent && key is >= LowestKey and <= HighestKey)
        {
            Played.Add((key, sample.Play(stroke, mix)));
        }
    }

    /// <summary>Dampers stop heavy strings slowly, and the top strings have none.</summary>
    private static double Ringing(int key) => key > HighestDampedKey ? 2.5 : double.Exp2((60 - key) / 40.0);
}
