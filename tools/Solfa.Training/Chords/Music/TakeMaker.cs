namespace Solfa.Training;

/// <summary>The kinds of take that a <see cref="TakeMaker"/> makes.</summary>
internal enum TakeKind
{
    Song,
    PopSong,
    Guitarist,
    Classical,
    Practice,
    Drill,
    Riff,
    RealStrums,
    Pulse,
    Nothing,
}

/// <summary>
/// Makes takes of every kind that the chord and beat models will meet, dry. <see cref="Room"/> then records them.
/// </summary>
internal sealed class TakeMaker(Orchestra orchestra, Recordings recordings, ScoreSets scores, double seconds)
{
    private const double RealChartShare = 0.55;

    private readonly PieceTakes _pieces = new(scores, orchestra, recordings, seconds);

    public Take Make(TakeKind kind, Random random) => kind switch
    {
        TakeKind.Song => Song(random),
        TakeKind.PopSong => _pieces.PopSong(random),
        TakeKind.Guitarist => _pieces.Guitarist(random),
        TakeKind.Classical => _pieces.Classical(random),
        TakeKind.Drill => Drills.Make(orchestra, random),
        TakeKind.Riff => Riffs.Make(orchestra.Guitar(random), random),
        TakeKind.Practice => Practice(random),
        TakeKind.RealStrums => RealStrums(random),
        TakeKind.Pulse => Pulse(random),
        _ => Nothing(random),
    };

    /// <summary>Chords played one after another in free time, with rests and single notes among them.</summary>
    public Take Practice(Random random)
    {
        SampledInstrument instrument = random.Chance(0.2) ? orchestra.Guitar(random) : orchestra.Harmony(random);
        return Sequence(random, (tape, time) =>
        {
            double held = Math.Min(instrument.SustainSeconds, random.Uniform(0.9, 4.2));
            if (random.Chance(0.06))
            {
                tape.Play(instrument[random.Next(40, 80)], time, held, 2);
                return (null, held);
            }

            Chord chord = Harmony.AnyChord(random);
            Action<Tape, SampledInstrument, int[], double, double, Random> play =
                random.Chance(instrument.IsGuitar ? 0.02 : 0.08) ? Break : Strum;
            play(tape, instrument, Voicings.For(instrument, chord, random), time, held, random);
            return (chord, held);
        });
    }

    /// <summary>
    /// Real strums, transposed. They are all major or minor, so some get a further note: otherwise a model could learn that a
    /// real guitar never plays a seventh.
    /// </summary>
    public Take RealStrums(Random random) => Sequence(random, (tape, time) =>
    {
        (float[] sound, Chord chord) = recordings.Strum(random.Next(-3, 6), random);
        double held = Math.Min((double)sound.Length / Tape.Rate, random.Uniform(1.2, 4)),
            gain = Decibels.ToAmplitude(random.Uniform(-4, 4));
        tape.Play(sound, time, held, gain);
        if (random.Chance(0.4))
        {
            chord = new Chord(chord.Root, chord.Quality == ChordQuality.Minor
                ? random.Weighted([(ChordQuality.MinorSeventh, 5.0), (ChordQuality.MinorSixth, 1)])
                : random.Weighted([(ChordQuality.DominantSeventh, 5.0), (ChordQuality.MajorSeventh, 4),
                    (ChordQuality.AddedNinth, 1), (ChordQuality.MajorSixth, 1)]));
            float[] note = orchestra.Guitar(random)[Voicings.AtOrAbove(chord.Notes[^1].PitchClass, random.Next(52, 62))];
            tape.Play(FadeWith(note, sound), time + random.Uniform(0.01, 0.06), held - 0.05,
                gain * Decibels.ToAmplitude(random.Uniform(-12, -6)));
        }

        return (chord, held);
    }) with
    { IsBassKnown = false };

    /// <summary>A song for one player or for a band, often with a singer or a lead instrument.</summary>
    public Take Song(Random random)
    {
        bool hasBass = random.Chance(0.7), hasDrums = random.Chance(hasBass ? 0.85 : 0.2);
        SongPlan song = Plan(random, isFree: !hasDrums && random.Chance(0.4));
        var band = new Band(song, seconds, random);
        bool isHeavy = song.Groove is { IsOverdriven: true };
        var mix = new float[(int)(seconds * Tape.Rate)];
        for (int player = 0; player == 0 || (player < 3 && random.Chance(hasBass ? 0.5 : 0.15)); player++)
        {
            SampledInstrument instrument = isHeavy ? orchestra.Guitar(random) : orchestra.Harmony(random);
            float[] part = band.Accompany(instrument, hasBass, mustKeepTime: player == 0 && !hasDrums && random.Chance(0.85));
            bool isOverdriven = instrument.IsGuitar && random.Chance(isHeavy ? 0.8 : 0.16);
            Add(mix, isOverdriven ? Room.Distort(part, random.LogUniform(0.5, 6)) : part,
                random.Uniform(player == 0 ? -2 : -10, 0));
        }

        Add(mix, hasBass ? band.Bass(orchestra.Bass(random)) : [], random.Uniform(-7, 7));
        float[] harmony = [.. mix];
        Add(mix, hasDrums ? band.Drums(orchestra.Kit(random)) : [], random.Uniform(-10, 10));
        Add(mix, random.Chance(0.55) ? band.Melody(orchestra.Lead(random)) : [], random.Uniform(-8, 6));
        Add(mix, random.Chance(0.45) ? recordings.Singing(seconds, random) : [], random.Uniform(-4, 8));
        return new Take(mix, [.. song.Segments], [.. song.Beats]) { Harmony = harmony, Key = song.Key };
    }

    /// <summary>A beat without chords: drums, perhaps under a voice, or a metronome, or a lone tune.</summary>
    public Take Pulse(Random random)
    {
        SongPlan song = Plan(random, isFree: false);
        var band = new Band(song, seconds, random);
        var mix = new float[(int)(seconds * Tape.Rate)];
        int kind = random.Next(4);
        float[] part = kind switch
        {
            0 => band.Clicks(orchestra.Kit(random)),
            1 => band.Melody(orchestra.Lead(random)),
            _ => band.Drums(orchestra.Kit(random)),
        };
        Add(mix, part, 0);
        Add(mix, kind == 3 ? recordings.Singing(seconds, random) : [], random.Uniform(-4, 6));
        return new Take(mix, [], [.. song.Beats]);
    }

    /// <summary>Neither chords nor a beat: noise, hum, an offset, one held note or a lone voice.</summary>
    public Take Nothing(Random random)
    {
        int length = (int)(seconds * Tape.Rate);
        var tape = new Tape(seconds);
        float[] sound = random.Next(8) switch
        {
            0 or 1 => Augment.Noise(length, random),
            2 or 3 => SyntheticSounds.Hum(length, random),
            4 => [.. Enumerable.Repeat(1f, length)],
            5 => orchestra.Sustained(random)[random.Next(36, 84)],
            _ => recordings.Singing(seconds, random),
        };
        tape.Play(sound, random.Chance(0.6) ? 0 : random.Uniform(0, 3), seconds, 1);
        return new Take(tape.Samples, [], []);
    }

    /// <summary>
    /// Plays the keys together or as a stroke, each string with its own strength and, at times, a little out of tune.
    /// </summary>
    public static void Strum(Tape tape, SampledInstrument instrument, int[] keys, double time, double held, Random random)
    {
        double gap = instrument.IsGuitar || random.Chance(0.25) ? random.LogUniform(0.003, 0.045) : 0;
        gap = held > 2 && random.Chance(0.1) ? random.Uniform(0.05, 0.2) : gap;
        double tilt = random.Uniform(-1.6, 1.2), unevenness = random.Uniform(0, 3.5), level = random.Uniform(-4, 4);
        double mistuning = random.Chance(0.4) ? random.Uniform(0.02, 0.11) : 0;
        double again = gap < 0.03 && random.Chance(0.15) ? random.Uniform(0.3, 1) : held;
        foreach ((int order, int key) in keys.Index())
        {
            float[] note = mistuning > 0
                ? SampledInstrument.Shift(instrument[key], mistuning * random.Gaussian(), held + 0.2)
                : instrument[key];
            double gain = Decibels.ToAmplitude(level + (tilt * order) + (unevenness * Math.Clamp(random.Gaussian(), -2, 2)));
            for (double start = order * gap; start < held - 0.15; start += again)
            {
                tape.Play(note, time + start, Math.Min(again, held - start), gain);
            }
        }
    }

    /// <summary>Plays the keys from the bottom up, one or two at a time, as a violin must.</summary>
    private static void Break(Tape tape, SampledInstrument instrument, int[] keys, double time, double held, Random random)
    {
        double step = Math.Min(held / keys.Length, random.Uniform(0.1, 0.45)), overlap = random.Pick([1, 2]);
        foreach ((int order, int key) in keys.Index())
        {
            double left = held - (order * step);
            tape.Play(instrument[key], time + (order * step), order >= keys.Length - overlap ? left : overlap * step, 1.5);
        }
    }

    private static void Add(float[] mix, float[] part, double decibels) =>
        Augment.MixInto(mix, part, Decibels.ToAmplitude(decibels) / Math.Max(1e-3, Augment.Rms(part)));

    /// <summary>Gives a note the rise and fall of another sound.</summary>
    private static float[] FadeWith(float[] note, float[] sound)
    {
        const int Block = Tape.Rate / 5;
        float[] faded = note[..Math.Min(note.Length, sound.Length)];
        float gain = 1;
        for (int start = 0; start < faded.Length; start += Block)
        {
            Span<float> part = faded.AsSpan(start, Math.Min(Block, faded.Length - start));
            float wanted = Math.Min(8, Augment.Rms(sound.AsSpan(start, part.Length)) / (Augment.Rms(part) + 1e-6f));
            float step = (wanted - gain) / Block;
            foreach (ref float sample in part)
            {
                sample *= gain += step;
            }
        }

        return faded;
    }

    /// <summary>Most songs are joined part-way through, and a few end early.</summary>
    private SongPlan Plan(Random random, bool isFree)
    {
        Chart chart = random.Chance(RealChartShare) ? Chart.From(scores.Billboard, random) : Chart.Draw(random);
        double start = random.Weighted([(random.Uniform(-4, 0), 6.0), (0, 2), (random.Uniform(0, 2), 2)]);
        double rubatoDepth = isFree ? random.Uniform(0.04, 0.24) : random.Pick([0, random.Uniform(0, 0.025)]);
        return new SongPlan(chart, start, random.Chance(0.12) ? 0.6 * seconds : seconds, rubatoDepth, random);
    }

    private Take Sequence(Random random, Func<Tape, double, (Chord? Chord, double Held)> play)
    {
        var tape = new Tape(seconds);
        List<ChordSegment> chords = [];
        double restChance = random.Pick([0, 0.3, 0.9]);
        for (double time = random.Chance(0.4) ? 0 : random.Uniform(0, 1.2); time < seconds;)
        {
            (Chord? chord, double held) = play(tape, time);
            chords.Add(new ChordSegment(time, time + held, chord));
            time += held + (random.Chance(restChance) ? random.LogUniform(0.1, 2.5) : 0);
        }

        return new Take(tape.Samples, [.. chords.Where(segment => segment.Chord is not null)], []);
    }
}
