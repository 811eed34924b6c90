namespace Solfa.Training;

/// <summary>A few seconds of music in a room, and the notes in it.</summary>
internal sealed record Recital(float[] Sound, IReadOnlyList<(int Key, Stroke Stroke)> Notes);

/// <summary>Draws the examples that the polyphony model learns from.</summary>
internal sealed class Recitals
{
    private static readonly int Rate = PolyphonyModel.Layout.SampleRate;

    private readonly SampleBanks _banks;
    private readonly Lazy<Piece>[] _classical, _quartets, _pop, _guitar;
    private readonly (Action<Players, double, Random> Play, double Percent)[] _shares;

    public Recitals(TrainingContext context)
    {
        _banks = new SampleBanks(context, Rate);
        (_classical, _pop) = ([.. context.Scores.WhenInRome], [.. context.Scores.Pop909.Take(300)]);
        _guitar = [.. context.Scores.GuitarSet];
        _quartets = [.. _classical.Where(piece => piece.Value.Name.StartsWith("Quartets", StringComparison.Ordinal))];
        _shares =
        [
            ((players, seconds, random) => players.Strike(Classical(seconds, random), random.Pick(_banks.Pianos)), 39),
            ((players, seconds, random) => players.Strike(Cut(_pop, seconds, random), random.Pick(_banks.Pianos)), 9),
            ((players, seconds, random) => players.Strike(Cut(_guitar, seconds, random), random.Pick(_banks.Guitars)), 8),
            ((players, seconds, random) => players.Strike(Cut(_classical, seconds, random), random.Pick(_banks.Keyboards)), 4),
            ((players, seconds, random) => PlayParts(players, Passages.Hymn(seconds, random).Parts, random), 25),
            ((players, seconds, random) => PlayParts(players, Cut(_quartets, seconds, random, speed: 0.6).Parts, random), 9),
            (PlayWithPiano, 5),
            ((_, _, _) => { }, 1),
        ];
    }

    public Recital Draw(int samples, Random random)
    {
        var sound = new float[samples];
        var players = new Players(sound, random);
        random.Weighted(_shares)(players, (double)samples / Rate, random);
        Record(sound, random);
        return new Recital(sound, players.Played);
    }

    private static Piece Cut(Lazy<Piece>[] set, double seconds, Random random, double speed = 1) =>
        Passages.Cut(random.Pick(set).Value, seconds, speed * random.LogUniform(0.65, 1.5), random.Next(-5, 6), random);

    /// <summary>Adds the room, the microphone, and what else they pick up.</summary>
    private static void Record(float[] sound, Random random)
    {
        float level = Math.Max(Augment.Rms(sound), 1e-3f);
        if (random.Chance(0.4))
        {
            // Early reflections make every partial louder or softer, as a place in a room does.
            Augment.Reverberate(sound, Rate, random, random.Uniform(0.05, 0.12), random.Uniform(-8, 3));
        }

        if (random.Chance(0.8))
        {
            Augment.Reverberate(sound, Rate, random, random.LogUniform(0.25, 1.8), random.Uniform(-16, 4));
        }

        Augment.Equalize(sound, Rate, random);
        if (random.Chance(0.85))
        {
            Augment.MixInto(sound, Augment.Noise(sound.Length, random), level * Decibels.ToAmplitude(random.Uniform(-60, -22)));
        }

        for (int knocks = random.Chance(0.4) ? random.Next(1, 8) : 0; knocks > 0; knocks--)
        {
            Span<float> after = sound.AsSpan(random.Next(sound.Length));
            Augment.MixInto(after, Knock(random), level * Decibels.ToAmplitude(random.Uniform(-30, -3)));
        }

        if (random.Chance(0.06))
        {
            float[] hum = SyntheticSounds.Hum(sound.Length, random);
            Augment.MixInto(sound, hum, level * Decibels.ToAmplitude(random.Uniform(-49, -26)));
        }
    }

    /// <summary>A key, a pedal or a chair.</summary>
    private static float[] Knock(Random random)
    {
        float[] knock = Augment.Noise(Rate / 5, random);
        Biquad.Peak(random.LogUniform(60, 900), Rate, 2, 10).Process(knock);
        float level = 1, fall = (float)Math.Exp(-1 / (random.Uniform(0.008, 0.04) * Rate));
        foreach (ref float sample in knock.AsSpan())
        {
            sample *= level *= fall;
        }

        return knock;
    }

    private Piece Classical(double seconds, Random random)
    {
        Piece passage = Cut(_classical, seconds, random, speed: random.Pick([1, 1, 1.4]));
        if (random.Chance(0.2))
        {
            // The sets are mostly songs, which seldom reach the ends of the keyboard as solo music does.
            (int split, bool doubles) = (random.Next(52, 68), random.Chance(0.5));
            PieceNote[] notes = [.. passage.Notes];
            IEnumerable<PieceNote> spread = notes.Select(note => note.Transpose(note.Key < split ? -12 : 12));
            passage = passage with { Parts = [new PiecePart("piano", [.. spread, .. notes.Where(_ => doubles)])] };
        }

        return random.Chance(0.45) ? Passages.WithPedal(passage, random) : passage;
    }

    private void PlayWithPiano(Players players, double seconds, Random random)
    {
        Piece song = Cut(_classical, seconds, random);
        PlayParts(players, song.Parts.Take(1), random);
        players.Strike(song with { Parts = [.. song.Parts.Skip(1)] }, random.Pick(_banks.Pianos), gain: 2);
    }

    private void PlayParts(Players players, IEnumerable<PiecePart> parts, Random random)
    {
        foreach (PiecePart part in parts.Where(part => part.Notes.Count > 0 && random.Chance(0.93)))
        {
            players.BlowOnAny(part.Notes, random.Chance(0.7) ? _banks.RecordedSoloists : _banks.SampledSoloists);
        }
    }
}
