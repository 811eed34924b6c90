namespace Solfa.Training;

/// <summary>Players who each make up a part for a song and play it into a tape.</summary>
internal sealed class Band(SongPlan song, double seconds, Random random)
{
    // The chance of a note on each kind of step; see SongPlan.Weakness.
    private static readonly double[] Held = [1, 0, 0, 0, 0];
    private static readonly double[] Halves = [1, 1, 0, 0, 0];
    private static readonly double[] Quarters = [1, 1, 1, 0, 0];
    private static readonly double[] Eighths = [1, 1, 1, 1, 0];
    private static readonly double[] Sixteenths = [1, 1, 1, 1, 1];
    private static readonly double[] Folk = [1, 0.6, 0.9, 0.6, 0.12];
    private static readonly double[] Syncopated = [0.9, 0.5, 0.4, 0.45, 0.22];
    private static readonly double[] Backbeats = [0, 0, 1, 0, 0];
    private static readonly double[] Offbeats = [0, 0, 0, 1, 0];

    private readonly double _looseSeconds = random.Chance(0.4) ? 0 : random.Uniform(0.003, 0.013);

    // Some songs are played as a machine would, with no accents.
    private readonly double _accentDecibels = random.Chance(0.25) ? 0 : random.Uniform(0.5, 2.2);

    /// <summary>Strums, block chords or broken chords.</summary>
    /// <param name="instrument">What they are played on.</param>
    /// <param name="hasBass">Whether another player gives the bass, which leaves this one free to play any inversion.</param>
    /// <param name="mustKeepTime">Whether nobody else marks the beat.</param>
    public float[] Accompany(SampledInstrument instrument, bool hasBass, bool mustKeepTime)
    {
        bool isBroken = random.Chance(0.22);
        double[] rhythm = isBroken
            ? random.Pick([Eighths, Eighths, Sixteenths, song.BeatsPerMinute > 110 ? Quarters : Eighths])
            : random.Weighted(
                [(Held, mustKeepTime ? 0.0 : 28), (Halves, mustKeepTime ? 0 : 6), (Quarters, 24), (Eighths, 10), (Folk, 24),
                (Syncopated, 10), (Backbeats, hasBass ? 4 : 0), (Offbeats, hasBass ? 3 : 0)]);
        string? styled = !isBroken && rhythm != Held && random.Chance(0.7) ? song.Groove?.Chords : null;
        List<int> steps = Pattern(styled, rhythm, 0.08);
        bool isBoogie = !isBroken && styled is not null && song.Groove!.Name is "rock" or "shuffle" && random.Chance(0.3);
        steps = (styled is null ? rhythm[0] > 0 : styled[0] == 'x')
            ? [.. steps.Union(Enumerable.Range(0, song.Steps).Where(song.IsChange)).Order()]
            : steps;
        var tape = new Tape(seconds);
        (int register, int voicingSeed) = (random.Next(50, 66), random.Next());
        double strum = instrument.IsGuitar ? random.LogUniform(0.002, 0.018) : 0;
        double legato = rhythm != Held && random.Chance(0.25) ? random.Uniform(0.4, 0.8) : 1;
        int[] keys = [];
        for (int index = 0, sinceChange = 0; index < steps.Count; index++, sinceChange++)
        {
            int step = steps[index],
                next = Math.Min(song.NextChange(step), index + 1 < steps.Count ? steps[index + 1] : song.Steps);
            if (index == 0 || song.ChordAt(step) != song.ChordAt(steps[index - 1]))
            {
                (keys, sinceChange) = (Voice(instrument, song.ChordAt(step), hasBass, register, voicingSeed), 0);
            }

            if (isBroken)
            {
                int ringsUntil = Math.Min(song.NextChange(step), step + ((next - step) * (legato < 1 ? 2 : keys.Length)));
                Play(tape, instrument[keys[BrokenPlace(sinceChange, keys.Length, voicingSeed)]], step, Length(step, ringsUntil));
                continue;
            }

            bool isUpstroke = instrument.IsGuitar && song.Weakness(step) > 2;
            IEnumerable<int> struck = isUpstroke ? keys.Reverse().Take(4) : keys;
            foreach ((int order, int key) in (isBoogie ? Boogie(struck, step) : struck).Index())
            {
                Play(tape, instrument[key], step, legato * Length(step, next), order * strum);
            }
        }

        return tape.Samples;
    }

    /// <summary>The bass note on the strong beats, with fifths, octaves and passing notes between.</summary>
    public float[] Bass(SampledInstrument instrument)
    {
        var tape = new Tape(seconds);
        List<int> steps =
            [.. Pattern(song.Groove?.Bass, random.Pick([Held, Halves, Halves, Quarters, Eighths, Syncopated, Syncopated]), 0.15)
            .Union(Enumerable.Range(0, song.Steps).Where(song.IsChange)).Order(), song.Steps];
        (int register, double wandering, double legato) =
            (random.Next(28, 37), random.Pick([0, 0, 0.3, 0.6, 0.9]), random.Uniform(0.65, 1.1));
        foreach ((int step, int next) in steps.Zip(steps.Skip(1)))
        {
            Chord chord = song.ChordAt(step);
            int key = Voicings.AtOrAbove(chord.Bass.PitchClass, register);
            if (!song.IsChange(step) && !chord.IsInverted && song.Weakness(step) > 0 && random.Chance(wandering))
            {
                key = song.IsChange(next) && next - step <= song.StepsPerBeat
                    ? Step(Voicings.AtOrAbove(song.ChordAt(next).Bass.PitchClass, register),
                        random.Pick([-1, 1]), Harmony.ScaleMask(song.Key, chord))
                    : random.Pick(
                        [key + 12, Voicings.AtOrAbove(chord.Notes[Math.Min(2, chord.Notes.Count - 1)].PitchClass, register),
                        Step(key + random.Pick([0, 7]), 1, Harmony.ScaleMask(song.Key, chord)),
                        Voicings.AtOrAbove(random.Pick(chord.Notes).PitchClass, register + 3)]);
            }

            Play(tape, instrument[key], step, Math.Min(1, legato) * Length(step, next));
        }

        return tape.Samples;
    }

    /// <summary>A tune that moves by step, leans on chord notes and rests between phrases.</summary>
    public float[] Melody(SampledInstrument instrument)
    {
        var tape = new Tape(seconds);
        List<int> steps = [.. song.Pattern([0.75, 0.6, 0.55, random.Uniform(0.1, 0.6), 0.12], 0.8, random), song.Steps];
        int center = random.Next(55, 80), key = center;
        bool isBluesy = random.Chance(0.2), hasSecondVoice = random.Chance(0.25);
        foreach ((int step, int next) in steps.Zip(steps.Skip(1)))
        {
            Chord chord = song.ChordAt(step);
            bool leans = random.Chance(next - step > song.StepsPerBeat ? 0.75 : song.Weakness(step) < 3 ? 0.5 : 0.15);
            int direction = random.Chance(0.5 + ((center - key) / 16.0)) ? 1 : -1;
            int notes =
                leans ? chord.PitchClassMask : isBluesy ? Harmony.BluesMask(song.Key) : Harmony.ScaleMask(song.Key, chord);
            key = Step(random.Chance(0.25) ? key - direction : key, direction, notes);
            if (!random.Chance(0.12))
            {
                Play(tape, instrument[key], step, 0.95 * Length(step, next));
                if (hasSecondVoice)
                {
                    Play(tape, instrument[Step(key - 2, -1, notes)], step, 0.95 * Length(step, next), gain: 0.7);
                }
            }
        }

        return tape.Samples;
    }

    public float[] Drums(Func<int, float[]> kit)
    {
        var tape = new Tape(seconds);
        Hit(random.Pick([35, 36]), song.Groove?.Kick,
            random.Pick([Halves, Halves, Quarters, [1, 0.8, 0.05, 0.3, 0.08], [1, 0.5, 0.1, 0.35, 0.15]]), 0);
        Hit(random.Pick([38, 38, 40, 37, 39]), song.Groove?.Snare,
            random.Weighted([(Backbeats, 6.0), ([0, 0, 1, 0.1, 0.1], 3), (Syncopated, 0.5), (new double[5], 1)]), -2);
        Hit(random.Pick([42, 42, 42, 44, 46, 51, 54, 70]), song.Groove?.Cymbal,
            random.Weighted([(Eighths, 5.0), (Quarters, 2), (Sixteenths, 2), (Offbeats, 1), (new double[5], 1)]), -13);
        if (random.Chance(0.3))
        {
            Hit(random.Pick([45, 47, 50, 56, 60, 62, 63, 64, 75, 76]), null, [0.3, 0.3, 0.3, 0.4, 0.2], -9);
        }

        tape.Play(kit(49), random.Pick([.. song.Beats.Where(beat => beat.NumberInBar == 1)]).Seconds, 2, 0.25);
        return tape.Samples;

        void Hit(int key, string? styled, double[] rhythm, double decibels)
        {
            float[] sound = SampledInstrument.Shift(kit(key), random.Uniform(-3, 3));
            double gain = Decibels.ToAmplitude(decibels + random.Uniform(-5, 5));
            Pattern(styled, rhythm, 0.1).ForEach(step => Play(tape, sound, step, 1, gain: gain));
        }
    }

    /// <summary>A metronome, which may mark the first beat of the bar.</summary>
    public float[] Clicks(Func<int, float[]> kit)
    {
        var tape = new Tape(seconds);
        int[] sounds = [36, 37, 42, 56, 75, 76, 77];
        int click = random.Pick(sounds), first = random.Chance(0.5) ? click : random.Pick(sounds);
        song.Pattern(Quarters, 0, random).ForEach(step => Play(tape, kit(song.Weakness(step) == 0 ? first : click), step, 1));
        return tape.Samples;
    }

    /// <summary>The next key in a direction that is among some pitch classes.</summary>
    private static int Step(int key, int direction, int pitchClassMask) =>
        Enumerable.Range(1, 12).Select(distance => key + (direction * distance)).First(next => pitchClassMask.Has(next));

    /// <summary>Which note of a broken chord comes next: up, up and down, or the bass and then the top strings.</summary>
    private static int BrokenPlace(int count, int notes, int style) => (style % 3) switch
    {
        0 => count % notes,
        1 => notes - 1 - Math.Abs((count % ((2 * notes) - 2)) - notes + 1),
        _ => count % notes == 0 ? 0 : notes - (count % notes),
    };

    private List<int> Pattern(string? styled, double[] drawn, double variation) =>
        styled is null ? song.Pattern(drawn, variation, random) : song.Pattern(styled, variation, random);

    /// <summary>Rock and roll raises a major chord's fifth to the sixth on every other beat.</summary>
    private IEnumerable<int> Boogie(IEnumerable<int> keys, int step)
    {
        Chord chord = song.ChordAt(step);
        bool isRaised = song.BeatInBar(step) % 2 == 1 && chord.Quality is ChordQuality.Major or ChordQuality.DominantSeventh;
        return keys.Select(key => isRaised && (key - chord.Root.PitchClass) % 12 == 7 ? key + 2 : key);
    }

    private int[] Voice(SampledInstrument instrument, Chord chord, bool hasBass, int register, int seed) =>
        !hasBass && !chord.PitchClassMask.Has(chord.Bass.PitchClass)
            ? [Voicings.AtOrAbove(chord.Bass.PitchClass, 38), .. Voicings.Close(chord, Math.Max(52, register))]
        : instrument.IsGuitar ? Voicings.Guitar(hasBass ? chord.InRootPosition : chord, random)
        : hasBass && seed % 4 > 0 ? [.. Voicings.Close(chord, register)]
        : Voicings.Keyboard(chord, register, new Random(seed));

    private double Length(int step, int untilStep) => song.SecondsAt(untilStep) - song.SecondsAt(step);

    private void Play(Tape tape, float[] sound, int step, double heldSeconds, double delaySeconds = 0, double gain = 1) =>
        tape.Play(
            sound, song.SecondsAt(step) + delaySeconds + (_looseSeconds * random.Gaussian()), heldSeconds - delaySeconds,
            gain * Decibels.ToAmplitude(_accentDecibels * (random.Gaussian() - song.Weakness(step))));
}
