namespace Solfa.Training;

/// <summary>
/// A rock guitarist's riffs, from clean to heavily overdriven. Overdrive gives a power chord partials that sound like a third,
/// and makes it sound like one low note; so power chords, triads and single notes are all played with the same sounds.
/// </summary>
internal static class Riffs
{
    private const double SingleNoteShare = 0.15;
    private const double PowerShare = 0.55;

    public static Take Make(SampledInstrument guitar, Random random)
    {
        var tape = new Tape(Room.TakeSeconds);
        List<ChordSegment> chords = [];
        double pace = random.LogUniform(0.7, 2.8), restChance = random.Pick([0, 0, 0.7]);
        for (double time = random.Uniform(0, 0.5); time < Room.TakeSeconds;)
        {
            double held = pace * random.Uniform(0.8, 1.2);
            if (random.Chance(SingleNoteShare))
            {
                tape.Play(guitar[random.Next(40, 70)], time, held, 2);
            }
            else
            {
                Chord chord = Draw(random);
                TakeMaker.Strum(tape, guitar, Voicings.Guitar(chord, random), time, held, random);
                chords.Add(new ChordSegment(time, time + held, chord));
            }

            time += held + (random.Chance(restChance) ? random.LogUniform(0.1, 1.5) : 0);
        }

        return new Take(random.Chance(0.65) ? Room.Distort(tape.Samples, random.LogUniform(0.3, 6)) : tape.Samples, chords, []);
    }

    private static Chord Draw(Random random)
    {
        ChordQuality quality = random.Chance(PowerShare)
            ? ChordQuality.Power
            : random.Pick([ChordQuality.Major, ChordQuality.Minor]);
        return new Chord(NoteName.FromPitchClass(random.Next(12)), quality);
    }
}
