namespace Solfa.Training;

/// <summary>Teaches the pitch network on solo singers, recorded and sampled instruments, and synthetic tones.</summary>
internal class PitchRecipe(bool holdsOut) : SalienceRecipe(PitchModel.Create(), holdsOut)
{
    public PitchRecipe()
        : this(holdsOut: false)
    {
    }

    protected override TrainingLoop Loop { get; } = new(Steps: 24_000, ExamplesPerStep: 12, PeakLearningRate: 0.006f);

    protected override Smoothing Smoothing => PitchModel.Smoothing;

    protected override Action<Excerpt, Random> PrepareExamples(TrainingContext context, KaraokeClip[] clips)
    {
        var samplers = new Lazy<Sampler[]>(() => [.. Sampler.TrainingFonts.Select(context.OpenSampler)]);
        var fft = new RealFft(2048);
        Stem[] recorded = context.Stems("recorded-notes", _ =>
            InstrumentLeads.LoadNotes(context.Corpus, every: 3).Select(note => note.ToStem()));
        Stem[] sampled = context.Stems("solo-instruments", random => Many(1600, () => Play(random.Pick(samplers.Value), random)));
        Stem[] tones = context.Stems("solo-tones", random =>
            Many(2000, () => SyntheticLeads.Phrase(random, random.Uniform(21, random.Chance(0.2) ? 45 : 108), fft)));

        return (excerpt, draw) =>
        {
            double kind = draw.NextDouble();
            if (kind < 0.03)
            {
                excerpt.SetNoiseOnly(draw);
                return;
            }

            bool isVoice = kind < 0.45;
            Stem lead = isVoice ? draw.Pick(clips).Voice : draw.Pick(kind < 0.6 ? recorded : kind < 0.82 ? sampled : tones);
            double semitones = isVoice ? draw.Uniform(-4, draw.Chance(0.15) ? 12 : 4)
                : lead.Midi.Max() > 96 ? 0
                : draw.Uniform(-1, 1);
            excerpt.SetLead(lead, draw, semitones, draw.Chance(0.15) ? draw.Uniform(0, 1) : 0);
            Degrade(excerpt, draw, isVoice ? 0.12 : 0.4);
            if (draw.Chance(0.08))
            {
                excerpt.AddBacking(draw.Pick(clips).Backing, draw, draw.Uniform(-40, -20));
            }
        };
    }

    protected override Dictionary<string, Stem[]> ValidationSets(TrainingContext context, KaraokeClip[] clips, Random random)
    {
        Sampler unseen = context.OpenSampler(Sampler.HeldOutFont);
        return new()
        {
            ["singers"] = [.. clips.Select(clip => clip.Voice)],
            ["unseen instruments"] = Many(150, () => Play(unseen, random)),
        };
    }

    private static Stem Play(Sampler sampler, Random random)
    {
        var instruments = random.Chance(0.3) ? InstrumentLeads.Leads : InstrumentLeads.Others;
        return InstrumentLeads.Play(sampler, random.Pick(instruments), random, longestNoteSeconds: 3);
    }

    private static void Degrade(Excerpt excerpt, Random random, double chance)
    {
        if (random.Chance(0.6))
        {
            Augment.Equalize(excerpt.Samples, Stem.Rate, random);
        }

        if (random.Chance(chance / 2))
        {
            excerpt.AddRoom(random, longestSeconds: 1, mostWetDecibels: -5);
        }

        if (random.Chance(chance))
        {
            excerpt.AddNoise(random, random.Uniform(-50, -8));
        }

        // A knock or a loud passage just before must not silence a quiet note.
        excerpt.EarlierLevel *= random.Chance(chance / 2) ? (float)random.LogUniform(1, 20) : 1;
    }
}

internal sealed class PitchTrialRecipe() : PitchRecipe(holdsOut: true);
