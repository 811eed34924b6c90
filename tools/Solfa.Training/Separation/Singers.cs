namespace Solfa.Training;

/// <summary>Draws the corpus's unaccompanied singers, produced as they would be on a record.</summary>
internal sealed class Singers(Corpus corpus)
{
    private const double SelfLabeledShare = 0.3;

    private static readonly int Rate = VoiceModel.Layout.SampleRate;

    private readonly Lazy<SungExcerpt>[] _karaoke =
    [
        .. corpus.TrainingRows("pitch").Where(row => row.Set == "mir1k").Select(row => Load(row, corpus.PathOf(row.Label))),
    ];

    private readonly Lazy<SungExcerpt>[] _sightSingers =
        [.. corpus.TrainingRows("notes").Where(row => row.Set == "ssvd").Select(row => Load(row, pitchPath: null))];

    /// <summary>More singers, once a first network has found them. They are produced already.</summary>
    public IReadOnlyList<float[]> SelfLabeled { get; set; } = [];

    /// <summary>An excerpt whose RMS is about 1 while it is sung.</summary>
    public SungExcerpt Draw(int samples, Random random)
    {
        if (SelfLabeled.Count > 0 && random.Chance(SelfLabeledShare))
        {
            float[] sound = Accompaniments.Excerpt(random.Pick(SelfLabeled), samples, random);
            Biquad.Peak(random.LogUniform(1500, 5000), Rate, 0.4, random.Uniform(0, 6)).Process(sound);
            return new SungExcerpt(sound, Midi: []);
        }

        SungExcerpt clip = random.Pick(random.Chance(0.88) ? _karaoke : _sightSingers).Value;
        double start = random.Uniform(-0.15 * samples, Math.Max(0, clip.Sound.Length - (0.85 * samples)));
        SungExcerpt voice = clip.Replay(start, random.Uniform(-2.5, 3.5), samples);
        if (voice.Midi.Length > 0 && random.Chance(0.6))
        {
            voice = Retrain(voice, random);
        }

        if (random.Chance(0.7))
        {
            StudioEffects.Compress(voice.Sound, Rate, threshold: 0.4, amount: random.Uniform(0.3, 0.9));
        }

        Produce(voice.Sound, random);
        return voice;
    }

    /// <summary>
    /// Our singers are amateurs. Those on records sing higher, hold their notes, keep in tune, and have company.
    /// </summary>
    private static SungExcerpt Retrain(SungExcerpt amateur, Random random)
    {
        int semitones = random.Next(-3, amateur.Midi.Max() < 64 ? 11 : 5);
        double pace = random.Chance(0.5) ? 1 : random.Uniform(0.35, 1), pull = Math.Min(0.97, random.Uniform(0.3, 1.2));
        SungExcerpt lead = Sing(0);
        for (int others = random.Chance(0.35) ? random.Next(1, 4) : 0; others > 0; others--)
        {
            int interval = random.Pick([0, 0, 0, 0, -12, -8, -5, -4, -3, 3, 4, 5, 7, 12]);
            Augment.MixInto(lead.Sound.AsSpan(random.Next(Rate / 25)), Sing(interval).Sound, random.Uniform(0.25, 0.9));
        }

        return lead;

        SungExcerpt Sing(int interval)
        {
            (double depth, double hertz) = random.Chance(0.25)
                ? (random.Uniform(0.2, 1), random.Uniform(4.8, 6.8))
                : (random.Uniform(0.03, 0.18), random.Uniform(0.4, 3));
            return amateur.Resing(amateur.Steadied(semitones + interval, pull, depth, hertz / pace), pace);
        }
    }

    /// <summary>The labels are as far apart as the model's frames.</summary>
    private static Lazy<SungExcerpt> Load(CorpusRow row, string? pitchPath) => new(() =>
    {
        float[] sound = Corpus.Load(row.AudioPath, Rate);
        Biquad.HighPass(70, Rate).Process(sound);
        Augment.Normalize(sound, 1);
        return new SungExcerpt(sound, pitchPath is null ? [] : KaraokeClip.ReadMidi(pitchPath));
    });

    /// <summary>Records have thinner, brighter voices than a karaoke microphone gives, with echo and reverb.</summary>
    private static void Produce(float[] sound, Random random)
    {
        float level = Augment.Rms(sound);
        Biquad.HighPass(random.LogUniform(70, 450), Rate).Process(sound);
        Biquad.Peak(random.LogUniform(1200, 5000), Rate, random.Uniform(0.3, 0.8), random.Uniform(-2, 16)).Process(sound);
        Biquad.Peak(random.LogUniform(200, 1500), Rate, random.Uniform(0.5, 1.5), random.Uniform(-7, 7)).Process(sound);
        if (random.Chance(0.2))
        {
            Room.Distort(sound, random.Uniform(0.3, 1.2));
        }

        if (random.Chance(0.2))
        {
            StudioEffects.AddEchoes(sound, Rate, random);
        }

        if (random.Chance(0.7))
        {
            Augment.Reverberate(sound, Rate, random, random.LogUniform(0.4, 2), random.Uniform(-20, -3));
        }

        Augment.Normalize(sound, level);
    }
}
