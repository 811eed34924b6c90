namespace Solfa.Training;

/// <summary>The kinds of music that the melody network learns from. Each fills an excerpt with a new example.</summary>
/// <param name="sounds">The recordings, scores and players.</param>
/// <param name="seconds">The length of what is rendered.</param>
/// <param name="songs">Real records, with their singers model-labelled; none until a first network has heard them.</param>
/// <param name="instrumentals">Likewise, real music in which nobody sings.</param>
internal sealed class LeadScenes(LeadSounds sounds, double seconds, Stem[] songs, Stem[] instrumentals)
{
    // A backing this soft leaves the lead as good as alone.
    private const double FaintDecibels = -40;

    private readonly Backings _backings = new(sounds, instrumentals, seconds);

    private Accompanists Players => sounds.Accompanists;

    /// <summary>An amateur over a karaoke track, often the one that was sung to.</summary>
    public void Karaoke(Excerpt excerpt, Random random)
    {
        (Stem voice, Stem backing) = random.Pick(sounds.Karaoke);
        double semitones = random.Uniform(-4, 5), speed = double.Exp2(semitones / 12), span = excerpt.Samples.Length * speed;
        double start = Math.Max(excerpt.OpeningPosition, random.Uniform(-0.3 * span, voice.Samples.Length - (0.8 * span)));
        excerpt.SetLeadFrom(start, voice, random, semitones);
        excerpt.IsSung = true;
        Augment.Equalize(excerpt.Samples, Stem.Rate, random, maxDecibels: 6);
        float[] stretch = random.Chance(0.3)
            ? Augment.Replay(backing.Samples, start, speed, excerpt.Samples.Length)
            : excerpt.StretchOf(random.Pick(sounds.Karaoke).Backing, random);
        Mixdown.Accompany(excerpt, stretch, random.Chance(0.05) ? FaintDecibels : random.Uniform(-6, 6), random);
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

        excerpt.IsSung = true;
        VocalEffects.Produce(excerpt, random);
        Mixdown.Accompany(excerpt, _backings.Any(excerpt, random), random.Uniform(-5, 8), random);
        Mixdown.Master(excerpt, random);
    }

    /// <summary>A record, made harder to hear than it was when it was labelled.</summary>
    public void RealSong(Excerpt excerpt, Random random)
    {
        Stem song = random.Pick(songs);
        double semitones = random.Uniform(-3, 3), span = excerpt.Samples.Length * double.Exp2(semitones / 12);
        excerpt.SetLeadFrom(random.Uniform(0, song.Samples.Length - span), song, random, semitones);
        excerpt.IsSung = true;
        Augment.Equalize(excerpt.Samples, Stem.Rate, random);
        if (random.Chance(0.7))
        {
            Mixdown.Accompany(excerpt, _backings.Any(excerpt, random), random.Uniform(-10, 0), random);
        }
    }

    /// <summary>Up to an octave higher, with a wide vibrato, in a hall.</summary>
    public void Opera(Excerpt excerpt, Random random)
    {
        excerpt.SetLead(random.Pick(sounds.Karaoke).Voice, random, random.Uniform(-2, 12), random.Uniform(0.3, 1.4));
        excerpt.IsSung = true;
        Augment.Equalize(excerpt.Samples, Stem.Rate, random);
        Arrangement score = Cut(sounds.Scores, random);
        float[] backing = random.Chance(0.5)
            ? _backings.Any(excerpt, random)
            : _backings.Ensemble([.. score.Tune, .. score.Others], random);
        Mixdown.Accompany(excerpt, backing, random.Uniform(-12, 2), random);
        if (random.Chance(0.6))
        {
            excerpt.AddRoom(random, longestSeconds: 2, mostWetDecibels: -2);
        }
    }

    /// <summary>Both hands on one keyboard, or a tune and its chords on one guitar.</summary>
    public void Keyboard(Excerpt excerpt, Random random)
    {
        (Arrangement passage, double leastLeadDecibels) = random.Weighted<Func<(Arrangement, double)>>(
        [
            (() => (Cut(sounds.PopSongs, random).WithTuneMoved(random.Pick([0, 12])), 2), 4),
            (() => (Cut(sounds.Scores, random), -1), 5),
            (() => (Arrangement.Hymn(seconds, random), -1), 1),
        ])();
        Soloist player = random.Chance(0.12) ? sounds.Soloists.Guitar(random) : sounds.Soloists.Keyboard(random);
        Stem tune = new TunePlayer(player, seconds, isExpressive: false, random).Play(passage.Tune);
        PieceNote[] octaves = random.Chance(0.1) ? passage.WithTuneMoved(-12).Tune : [];
        float[] others = Players.Play([.. passage.Others, .. octaves], _ => player.Sound, random);
        double leadDecibels = leastLeadDecibels + random.Uniform(0, 8);
        Mixdown.Perform(excerpt, tune, others, Decibels.ToAmplitude(-leadDecibels), random);
    }

    /// <summary>Bowed and blown instruments, of which the highest has the tune although it is no louder.</summary>
    public void Consort(Excerpt excerpt, Random random)
    {
        Arrangement passage = random.Chance(0.5) ? Arrangement.Hymn(seconds, random) : Cut(sounds.Scores, random);
        Soloist player = sounds.Soloists.Held(passage.MeanKey, random);
        Stem tune = new TunePlayer(player, seconds, random.Chance(0.6), random).Play(passage.Tune);
        float[] others = _backings.Ensemble(passage.Others, random);
        Mixdown.Perform(excerpt, tune, others, Decibels.ToAmplitude(random.Uniform(-7, 6)), random);
    }

    /// <summary>A guitar, a bowed or a blown instrument that stands out from a band.</summary>
    public void Solo(Excerpt excerpt, Random random)
    {
        bool isGuitar = random.Chance(0.45);
        Arrangement passage = Cut(random.Chance(isGuitar ? 0.4 : 0.1) ? sounds.GuitarSolos : sounds.PopSongs, random);
        passage = passage.WithTuneMoved(passage.MeanKey < 66 ? random.Pick([0, 12]) : random.Pick([-12, 0, 0, 0]));
        Soloist player = isGuitar ? sounds.Soloists.Guitar(random) : sounds.Soloists.Held(passage.MeanKey, random);
        Stem tune = new TunePlayer(player, seconds, random.Chance(0.8), random).Play(passage.Tune);
        if (isGuitar && random.Chance(0.5))
        {
            tune = tune.With(StudioEffects.Overdrive(tune.Samples, Stem.Rate, random));
        }

        Augment.Equalize(tune.Samples, Stem.Rate, random);
        float[] backing = random.Chance(0.55) ? Players.Arrange(passage.Others, random) : _backings.Plain(excerpt, random);
        double gain = Decibels.ToAmplitude(random.Chance(0.08) ? FaintDecibels : random.Uniform(-10, 3));
        Mixdown.Perform(excerpt, tune, backing, gain * tune.Rms / Math.Max(1e-3, Augment.Rms(backing)), random);
    }

    /// <summary>An additive tone, which may pass for a voice or not.</summary>
    public void Tone(Excerpt excerpt, Random random)
    {
        excerpt.SetLead(
            random.Pick(sounds.Tones), random, random.Uniform(-2, 2), random.Chance(0.4) ? random.Uniform(0.1, 1) : 0);
        excerpt.IsSung = null;
        float[] backing = _backings.Plain(excerpt, random);
        Mixdown.Accompany(excerpt, backing, random.Chance(0.2) ? FaintDecibels : random.Uniform(-12, 1), random);
        if (random.Chance(0.4))
        {
            excerpt.AddRoom(random, longestSeconds: 2.5, mostWetDecibels: 3);
        }
    }

    /// <summary>Real music without a singer. Whether it has a tune is not known, but none is sung.</summary>
    public void Instrumental(Excerpt excerpt, Random random)
    {
        Stem music =
            instrumentals.Length > 0 && random.Chance(0.7) ? random.Pick(instrumentals) : random.Pick(sounds.Karaoke).Backing;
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

    private Arrangement Cut(Arrangement[] pieces, Random random) => random.Pick(pieces).Cut(seconds, random);
}
