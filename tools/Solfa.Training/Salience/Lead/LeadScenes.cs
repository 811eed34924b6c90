namespace Solfa.Training;

/// <summary>The kinds of music that the melody network learns from. Each fills an excerpt with a new example.</summary>
internal sealed class LeadScenes(LeadSounds sounds, double seconds)
{
    private Accompanists Players => sounds.Accompanists;

    /// <summary>Real records, with their singers model-labelled.</summary>
    public Stem[] Songs { get; init; } = [];

    /// <summary>Real music in which nobody sings, as more backings.</summary>
    public Stem[] Instrumentals { get; init; } = [];

    /// <summary>An amateur over a karaoke track, often the one that was sung to.</summary>
    public void Karaoke(Excerpt excerpt, Random random)
    {
        (Stem voice, Stem backing) = random.Pick(sounds.Karaoke);
        double semitones = random.Uniform(-4, 5), speed = double.Exp2(semitones / 12), span = excerpt.Samples.Length * speed;
        double start = Math.Max(-1024, random.Uniform(-0.3 * span, voice.Samples.Length - (0.8 * span)));
        excerpt.SetLeadFrom(start, voice, random, semitones);
        excerpt.IsSung = true;
        Augment.Equalize(excerpt.Samples, Stem.Rate, random, maxDecibels: 6);
        float[] stretch = random.Chance(0.3)
            ? Augment.Replay(backing.Samples, start, speed, excerpt.Samples.Length)
            : excerpt.StretchOf(random.Pick(sounds.Karaoke).Backing, random);
        Accompany(excerpt, stretch, random.Chance(0.05) ? -40 : random.Uniform(-6, 6), random);
    }

    /// <summary>A singer as a record has one: perhaps tuned, compressed, doubled and in a room, over any kind of band.</summary>
    public void Record(Excerpt excerpt, Random random)
    {
        Stem voice = random.Chance(0.2) ? random.Pick(sounds.SightSingers) : random.Pick(sounds.Karaoke).Voice;
        excerpt.SetLead(voice, random, random.Uniform(-4, 4), random.Chance(0.15) ? random.Uniform(0.1, 0.5) : 0);
        if (random.Chance(0.35))
        {
            VocalEffects.Retune(excerpt, random.Uniform(-3, 8), pull: random.Uniform(0, 0.6));
        }

        Produce(excerpt, random);
        Accompany(excerpt, AnyBacking(excerpt, random), random.Uniform(-5, 8), random);
        Master(excerpt, random);
    }

    /// <summary>A record, made harder to hear than it was when it was labelled.</summary>
    public void RealSong(Excerpt excerpt, Random random)
    {
        Stem song = random.Pick(Songs);
        double semitones = random.Uniform(-3, 3), span = excerpt.Samples.Length * double.Exp2(semitones / 12);
        excerpt.SetLeadFrom(random.Uniform(0, song.Samples.Length - span), song, random, semitones);
        excerpt.IsSung = true;
        Augment.Equalize(excerpt.Samples, Stem.Rate, random);
        if (random.Chance(0.7))
        {
            Accompany(excerpt, AnyBacking(excerpt, random), random.Uniform(-10, 0), random);
        }
    }

    /// <summary>Up to an octave higher, with a wide vibrato, in a hall.</summary>
    public void Opera(Excerpt excerpt, Random random)
    {
        excerpt.SetLead(random.Pick(sounds.Karaoke).Voice, random, random.Uniform(-2, 12), random.Uniform(0.3, 1.4));
        excerpt.IsSung = true;
        Augment.Equalize(excerpt.Samples, Stem.Rate, random);
        Arrangement score = Cut(sounds.Scores, random);
        float[] backing = random.Chance(0.5) ? AnyBacking(excerpt, random) : Ensemble([.. score.Tune, .. score.Others], random);
        Accompany(excerpt, backing, random.Uniform(-12, 2), random);
        if (random.Chance(0.6))
        {
            excerpt.AddRoom(random, longestSeconds: 2, mostWetDecibels: -2);
        }
    }

    /// <summary>Both hands on one keyboard, or a tune and its chords on one guitar.</summary>
    public void Keyboard(Excerpt excerpt, Random random)
    {
        (Arrangement passage, double leastLead) = random.Weighted<Func<(Arrangement, double)>>(
        [
            (() => (Cut(sounds.PopSongs, random).WithTuneMoved(random.Pick([0, 12])), 2), 4),
            (() => (Cut(sounds.Scores, random), -1), 5),
            (() => (Arrangement.Hymn(seconds, random), -1), 1),
        ])();
        Soloist player = random.Chance(0.12) ? sounds.Soloists.Guitar(random) : sounds.Soloists.Keyboard(random);
        Stem tune = new TunePlayer(player, seconds, isExpressive: false, random).Play(passage.Tune);
        PieceNote[] octaves = random.Chance(0.1) ? passage.WithTuneMoved(-12).Tune : [];
        float[] others = Players.Play([.. passage.Others, .. octaves], _ => player.Sound, random);
        Perform(excerpt, tune, others, Decibels.ToAmplitude(-random.Uniform(leastLead, leastLead + 8)), random);
    }

    /// <summary>Bowed and blown instruments, of which the highest has the tune although it is no louder.</summary>
    public void Consort(Excerpt excerpt, Random random)
    {
        Arrangement passage = random.Chance(0.5) ? Arrangement.Hymn(seconds, random) : Cut(sounds.Scores, random);
        Soloist player = sounds.Soloists.Held(MeanKey(passage), random);
        Stem tune = new TunePlayer(player, seconds, random.Chance(0.6), random).Play(passage.Tune);
        Perform(excerpt, tune, Ensemble(passage.Others, random), Decibels.ToAmplitude(random.Uniform(-7, 6)), random);
    }

    /// <summary>A guitar, a bowed or a blown instrument that stands out from a band.</summary>
    public void Solo(Excerpt excerpt, Random random)
    {
        bool isGuitar = random.Chance(0.45);
        Arrangement passage = Cut(random.Chance(isGuitar ? 0.4 : 0.1) ? sounds.GuitarSolos : sounds.PopSongs, random);
        passage = passage.WithTuneMoved(MeanKey(passage) < 66 ? random.Pick([0, 12]) : random.Pick([-12, 0, 0, 0]));
        Soloist player = isGuitar ? sounds.Soloists.Guitar(random) : sounds.Soloists.Held(MeanKey(passage), random);
        Stem tune = new TunePlayer(player, seconds, random.Chance(0.8), random).Play(passage.Tune);
        if (isGuitar && random.Chance(0.5))
        {
            tune = tune.With(StudioEffects.Overdrive(tune.Samples, Stem.Rate, random));
        }

        Augment.Equalize(tune.Samples, Stem.Rate, random);
        float[] backing = random.Chance(0.55) ? Players.Arrange(passage.Others, random) : PlainBacking(excerpt, random);
        double gain = Decibels.ToAmplitude(random.Chance(0.08) ? -40 : random.Uniform(-10, 3));
        Perform(excerpt, tune, backing, gain * tune.Rms / Math.Max(1e-3, Augment.Rms(backing)), random);
    }

    /// <summary>An additive tone, which may pass for a voice or not.</summary>
    public void Tone(Excerpt excerpt, Random random)
    {
        excerpt.SetLead(
            random.Pick(sounds.Tones), random, random.Uniform(-2, 2), random.Chance(0.4) ? random.Uniform(0.1, 1) : 0);
        excerpt.IsSung = null;
        Accompany(excerpt, PlainBacking(excerpt, random), random.Chance(0.2) ? -40 : random.Uniform(-12, 1), random);
        if (random.Chance(0.4))
        {
            excerpt.AddRoom(random, longestSeconds: 2.5, mostWetDecibels: 3);
        }
    }

    /// <summary>Real music without a singer. Whether it has a tune is not known, but none is sung.</summary>
    public void Instrumental(Excerpt excerpt, Random random)
    {
        Stem music =
            Instrumentals.Length > 0 && random.Chance(0.7) ? random.Pick(Instrumentals) : random.Pick(sounds.Karaoke).Backing;
        excerpt.EarlierLevel = (float)random.LogUniform(1, 3);
        excerpt.Add(excerpt.StretchOf(music, random), 0);
        Augment.Equalize(excerpt.Samples, Stem.Rate, random);
        excerpt.Voicing.AsSpan().Fill(float.NaN);
        excerpt.Onsets.AsSpan().Fill(float.NaN);
    }

    /// <summary>No tune at all: chords alone, a crowd, hum or noise.</summary>
    public void NoTune(Excerpt excerpt, Random random)
    {
        int length = excerpt.Samples.Length;
        random.Weighted<Action>(
        [
            (() => excerpt.Add(Players.Band(random, tuneChance: 0), 0), 3),
            (() => excerpt.Add(Players.Strumming(random), 0), 1),
            (() => excerpt.Add(Audience.Cheer(length, random), 0), 3),
            (() => excerpt.Add(SyntheticSounds.Hum(length, random), 0), 0.5),
            (() => excerpt.SetNoiseOnly(random), 1.5),
        ])();
        if (random.Chance(0.4))
        {
            excerpt.AddRoom(random, longestSeconds: 1.8, mostWetDecibels: -2);
        }
    }

    private static double MeanKey(Arrangement passage) => passage.Tune.Select(note => note.Key).DefaultIfEmpty(69).Average();

    private static void Accompany(Excerpt excerpt, float[] backing, double decibels, Random random)
    {
        Augment.Equalize(backing, Stem.Rate, random, maxDecibels: 6);
        excerpt.Add(backing, decibels);
    }

    private static void Produce(Excerpt excerpt, Random random)
    {
        excerpt.IsSung = true;
        if (random.Chance(0.6))
        {
            StudioEffects.Compress(
                excerpt.Samples, Stem.Rate, threshold: random.LogUniform(0.2, 0.8), amount: random.Uniform(0.4, 0.85));
        }

        if (random.Chance(0.35))
        {
            VocalEffects.AddVoices(excerpt, random);
        }

        Biquad.Peak(random.LogUniform(2000, 6000), Stem.Rate, 0.5, random.Uniform(0, 10)).Process(excerpt.Samples);
        Augment.Equalize(excerpt.Samples, Stem.Rate, random, maxDecibels: 6);
        if (random.Chance(0.12))
        {
            StudioEffects.AddEchoes(excerpt.Samples, Stem.Rate, random);
        }

        if (random.Chance(0.5))
        {
            excerpt.AddRoom(random, longestSeconds: 2, mostWetDecibels: -4);
        }
    }

    /// <summary>Sometimes limits the mix, and adds a crowd, hum or hiss.</summary>
    private static void Master(Excerpt excerpt, Random random)
    {
        float level = Augment.Rms(excerpt.Samples);
        if (random.Chance(0.15))
        {
            Augment.Normalize(Room.Distort(excerpt.Samples, random.LogUniform(0.15, 0.5)), level);
        }

        if (random.Chance(0.03))
        {
            excerpt.Add(Audience.Cheer(excerpt.Samples.Length, random), random.Uniform(-20, -5));
        }
        else if (random.Chance(0.04))
        {
            excerpt.Add(SyntheticSounds.Hum(excerpt.Samples.Length, random), random.Uniform(-35, -15));
        }
        else if (random.Chance(0.3))
        {
            excerpt.AddNoise(random, random.Uniform(-50, -15));
        }
    }

    /// <summary>Records players who are in tune with each other, in one room.</summary>
    private static void Perform(Excerpt excerpt, Stem tune, float[] others, double othersGain, Random random)
    {
        Augment.MixInto(tune.Samples, others, othersGain);
        excerpt.SetLeadFrom(0, tune.With(tune.Samples), random, Math.Clamp(0.25 * random.Gaussian(), -0.5, 0.5));
        Augment.Equalize(excerpt.Samples, Stem.Rate, random);
        if (random.Chance(0.65))
        {
            excerpt.AddRoom(random, longestSeconds: 2, mostWetDecibels: -1);
        }

        Master(excerpt, random);
    }

    private Arrangement Cut(Arrangement[] passages, Random random) =>
        random.Pick(passages).Cut(seconds, speed: random.LogUniform(0.6, 1.25), random.Next(-4, 4), random);

    /// <summary>A low, a middle and a high instrument share the notes.</summary>
    private float[] Ensemble(PieceNote[] notes, Random random)
    {
        SampledInstrument[] players = [.. ((int[])[46, 58, 66]).Select(key => sounds.Soloists.Held(key, random).Sound)];
        return Players.Play(notes, key => players[key < 54 ? 0 : key < 62 ? 1 : 2], random);
    }

    /// <summary>One that has no tune of its own to rival an instrument's.</summary>
    private float[] PlainBacking(Excerpt excerpt, Random random) => random.Weighted<Func<float[]>>(
    [
        (() => Players.Band(random, tuneChance: 0), 4),
        (() => Players.Strumming(random), 2),
        (() => excerpt.StretchOf(random.Pick(sounds.Karaoke).Backing, random), 3),
    ])();

    private float[] AnyBacking(Excerpt excerpt, Random random) => random.Weighted<Func<float[]>>(
    [
        (() => Detune(Players.Band(random, tuneChance: 0.4), random), 4),
        (() => Detune(Players.Arrange(Cut(sounds.PopSongs, random).Others, random), random), 1.5),
        (() => Players.Strumming(random), 1),
        (() => excerpt.StretchOf(random.Pick(sounds.Karaoke).Backing, random), 3),
        (() => excerpt.StretchOf(random.Pick(Instrumentals), random), Instrumentals.Length > 0 ? 4 : 0),
    ])();

    private static float[] Detune(float[] sound, Random random) => SampledInstrument.Shift(sound, random.Uniform(-0.5, 0.5));
}
