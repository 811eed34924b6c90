namespace Solfa.Training;

/// <summary>Makes what a lead is heard over. Each call gives a new stretch of one length.</summary>
internal sealed class Accompanists(Orchestra[] orchestras, Soloists soloists, float[][] strums, double seconds)
{
    /// <summary>Chords, bass and drums, as loud and thick as a rock band's or as bare as one guitar.</summary>
    public float[] Band(Random random, double tuneChance)
    {
        Orchestra orchestra = random.Pick(orchestras);
        Band band = NewBand(random);
        bool isFull = random.Chance(0.8), isHeavy = isFull && random.Chance(0.4);
        var mix = new float[(int)(seconds * Stem.Rate)];
        for (int player = 0; player == 0 || (player < 3 && random.Chance(isFull ? 0.6 : 0.2)); player++)
        {
            bool isOverdriven = isHeavy && player < 2;
            SampledInstrument instrument = isOverdriven ? orchestra.Guitar(random) : orchestra.Harmony(random);
            float[] part = band.Accompany(instrument, isFull, mustKeepTime: false);
            part = isOverdriven ? StudioEffects.Overdrive(part, Stem.Rate, random) : part;
            Add(mix, part, random.Uniform(player == 0 ? -2 : -8, 0));
        }

        Add(mix, isFull ? band.Bass(orchestra.Bass(random)) : [], random.Uniform(-7, 4));
        Add(mix, isFull && random.Chance(0.85) ? band.Drums(orchestra.Kit(random)) : [], random.Uniform(-6, 6));
        Soloist second = random.Chance(0.5) ? soloists.Guitar(random) : soloists.Held(69, random);
        Add(mix, random.Chance(tuneChance) ? band.Melody(second.Sound) : [], random.Uniform(-9, 0));
        return mix;
    }

    /// <summary>Written parts on one instrument, often with a bass under them and drums.</summary>
    public float[] Arrange(PieceNote[] notes, Random random)
    {
        Orchestra orchestra = random.Pick(orchestras);
        SampledInstrument instrument = orchestra.Harmony(random);
        var mix = new float[(int)(seconds * Stem.Rate)];
        float[] part = Play(notes, _ => instrument, random);
        Add(mix, instrument.IsGuitar && random.Chance(0.2) ? StudioEffects.Overdrive(part, Stem.Rate, random) : part, 0);
        if (random.Chance(0.55))
        {
            SampledInstrument bass = orchestra.Bass(random);
            PieceNote[] low =
                [.. notes.Where(note => note.Key < 50).Select(note => note with { Key = 28 + ((note.Key + 8) % 12) })];
            Add(mix, Play(low, _ => bass, random), random.Uniform(-8, 2));
            Add(mix, NewBand(random).Drums(orchestra.Kit(random)), random.Uniform(-8, 4));
        }

        return mix;
    }

    /// <summary>A real guitar, strummed in time.</summary>
    public float[] Strumming(Random random)
    {
        var tape = new Tape(seconds);
        double stroke = random.LogUniform(0.14, 0.7), semitones = random.Uniform(-2, 5);
        float[] chord = [];
        for (double time = -random.Uniform(0, stroke), held; time < seconds; time += held)
        {
            held = stroke * random.Pick([1, 1, 2]);
            chord = chord.Length == 0 || random.Chance(held / 1.5)
                ? SampledInstrument.Shift(random.Pick(strums), semitones, 1.6)
                : chord;
            tape.Play(chord, time, held, Decibels.ToAmplitude(random.Uniform(-5, 0)));
        }

        return tape.Samples;
    }

    /// <summary>Plays each note on the instrument for its key, about as loud as a <see cref="TunePlayer"/> would.</summary>
    public float[] Play(PieceNote[] notes, Func<int, SampledInstrument> instrumentOf, Random random)
    {
        var tape = new Tape(seconds);
        double looseSeconds = random.Uniform(0, 0.025), unevenDecibels = random.Uniform(0.5, 2.5);
        foreach (PieceNote note in notes.Where(note => note.Key is >= 24 and <= 100))
        {
            double gain = TunePlayer.GainOf(note) * Decibels.ToAmplitude(unevenDecibels * random.Gaussian());
            double start = note.StartSeconds + (looseSeconds * random.Gaussian());
            tape.Play(instrumentOf(note.Key)[note.Key], start, note.Seconds, gain);
        }

        return tape.Samples;
    }

    private static void Add(float[] mix, float[] part, double decibels) =>
        Augment.MixInto(mix, part, Decibels.ToAmplitude(decibels) / Math.Max(1e-3, Augment.Rms(part)));

    private Band NewBand(Random random) =>
        new(new SongPlan(Chart.Draw(random), random.Uniform(-3, 0), seconds, rubatoDepth: 0.01, random), seconds, random);
}
