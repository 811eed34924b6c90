namespace Solfa.Training;

/// <summary>What the pitch network learns from: solo singers, recorded and sampled instruments, and synthetic tones.</summary>
internal sealed class PitchScenes
{
    private static readonly (Source, double)[] Shares =
        [(Source.Noise, 3), (Source.Singer, 42), (Source.RecordedNote, 15), (Source.SoundFont, 22), (Source.Tone, 18)];

    private readonly KaraokeClip[] _clips;
    private readonly Stem[] _recorded, _sampled, _tones;

    public PitchScenes(TrainingContext context, KaraokeClip[] clips)
    {
        var samplers = new Lazy<Sampler[]>(() => [.. Sampler.TrainingFonts.Select(context.OpenSampler)]);
        var fft = new RealFft(SyntheticLeads.TableSize);
        _clips = clips;
        _recorded = context.Stems("recorded-notes", _ =>
            InstrumentLeads.LoadNotes(context.Corpus, every: 3).Select(note => note.ToStem()));
        _sampled = context.Stems("solo-instruments", random =>
            Enumerable.Range(0, 1600).Select(_ => Phrase(random.Pick(samplers.Value), random)));
        _tones = context.Stems("solo-tones", random => Enumerable.Range(0, 2000)
            .Select(_ => SyntheticLeads.Phrase(random, random.Uniform(21, random.Chance(0.2) ? 45 : 108), fft)));
    }

    private enum Source
    {
        Noise,
        Singer,
        RecordedNote,
        SoundFont,
        Tone,
    }

    /// <summary>A few seconds on any instrument of a SoundFont.</summary>
    public static Stem Phrase(Sampler sampler, Random random)
    {
        var instruments = random.Chance(0.3) ? InstrumentLeads.Leads : InstrumentLeads.Others;
        return InstrumentLeads.Play(sampler, random.Pick(instruments), random, longestNoteSeconds: 3);
    }

    /// <summary>Fills an excerpt with a new example.</summary>
    public void Compose(Excerpt excerpt, Random random)
    {
        Source source = random.Weighted(Shares);
        if (source == Source.Noise)
        {
            excerpt.SetNoiseOnly(random);
            return;
        }

        Stem lead = source switch
        {
            Source.Singer => random.Pick(_clips).Voice,
            Source.RecordedNote => random.Pick(_recorded),
            Source.SoundFont => random.Pick(_sampled),
            _ => random.Pick(_tones),
        };
        double semitones = source == Source.Singer ? random.Uniform(-4, random.Chance(0.15) ? 12 : 4)
            : lead.Midi.Max() > 96 ? 0
            : random.Uniform(-1, 1);
        excerpt.SetLead(lead, random, semitones, random.Chance(0.15) ? random.Uniform(0, 1) : 0);
        Degrade(excerpt, random, source == Source.Singer ? 0.12 : 0.4);
        if (random.Chance(0.08))
        {
            excerpt.AddBacking(random.Pick(_clips).Backing, random, random.Uniform(-40, -20));
        }
    }

    private static void Degrade(Excerpt excerpt, Random random, double noiseChance)
    {
        if (random.Chance(0.6))
        {
            Augment.Equalize(excerpt.Samples, Stem.Rate, random);
        }

        if (random.Chance(noiseChance / 2))
        {
            excerpt.AddRoom(random, longestSeconds: 1, mostWetDecibels: -5);
        }

        if (random.Chance(noiseChance))
        {
            excerpt.AddNoise(random, random.Uniform(-50, -8));
        }

        // A knock or a loud passage just before must not silence a quiet note.
        excerpt.EarlierLevel *= random.Chance(noiseChance / 2) ? (float)random.LogUniform(1, 20) : 1;
    }
}
