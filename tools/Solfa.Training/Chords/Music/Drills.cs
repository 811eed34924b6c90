namespace Solfa.Training;

/// <summary>Exercises as one player practises them: bare triads, quick changes, chords by semitones and broken chords.</summary>
internal static class Drills
{
    public static Take Make(Orchestra orchestra, Random random)
    {
        SampledInstrument instrument = random.Chance(0.25) ? orchestra.Sustained(random) : orchestra.Harmony(random);
        var tape = new Tape(Room.TakeSeconds);
        List<ChordSegment> chords = [];
        bool isBroken = random.Chance(0.45), isBare = isBroken || random.Chance(0.6);
        double pace = isBroken ? random.LogUniform(0.7, 3) : random.LogUniform(0.35, 1.4),
            mistuning = random.Pick([0, 0, 0.06, 0.15]);
        double ringing = isBroken ? random.Pick([1, 1, 2, 4]) : random.Pick([1, 1, 0.6]);
        (int register, int semitones) = (random.Next(43, 70), random.Pick([0, 0, 0, 0, 1, 1, -1]));
        Chord chord = Draw(random);
        for (double time = random.Uniform(0, 0.8); time < Room.TakeSeconds; time = chords[^1].EndSeconds)
        {
            chord = semitones == 0 ? Draw(random) : chord.Transpose(semitones);
            int[] keys = isBare
                ? [.. Voicings.Close(chord, Voicings.AtOrAbove(chord.Bass.PitchClass, register))]
                : Voicings.For(instrument, chord, random);
            double length = pace * random.Uniform(0.85, 1.2);
            double gap = isBroken ? length / (keys.Length + random.Pick([0, 1, 1, 3])) : random.Uniform(0, 0.02);
            foreach ((int order, int key) in keys.Index())
            {
                double left = length - (order * gap), held = Math.Min(left, ringing * (isBroken ? gap : length));
                float[] note = SampledInstrument.Shift(instrument[key], mistuning * random.Gaussian(), held + 0.2);
                tape.Play(note, time + (order * gap), held, Decibels.ToAmplitude(3 * random.Gaussian()));
            }

            chords.Add(new ChordSegment(time, time + length, chord));
        }

        return new Take(tape.Samples, chords, []);
    }

    private static Chord Draw(Random random)
    {
        var triad = new Chord(NoteName.FromPitchClass(random.Next(12)), random.Pick([ChordQuality.Major, ChordQuality.Minor]));
        return random.Chance(0.3)
            ? Harmony.AnyChord(random)
            : new Chord(triad.Root, triad.Quality, random.Pick([triad.Root, .. triad.Notes]));
    }
}
