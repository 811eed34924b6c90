namespace Solfa.Training;

/// <summary>Teaches the melody network on singers and instruments, remixed with real and rendered backings.</summary>
internal class MelodyRecipe(bool holdsOut) : SalienceRecipe(MelodyModel.Create(), holdsOut)
{
    public MelodyRecipe()
        : this(holdsOut: false)
    {
    }

    protected override TrainingLoop Loop { get; } = new(Steps: 8_000, ExamplesPerStep: 8, PeakLearningRate: 0.005f);

    protected override Smoothing Smoothing => MelodyModel.Smoothing;

    protected override Action<Excerpt, Random> PrepareExamples(TrainingContext context, KaraokeClip[] clips)
    {
        var samplers = new Lazy<Sampler[]>(() => [.. Sampler.TrainingFonts.Select(context.OpenSampler)]);
        var fft = new RealFft(2048);
        Stem[] bands = context.Stems("bands", random =>
            Many(500, () => RenderedBacking.Play(random.Pick(samplers.Value), random)));
        Stem[] tones = context.Stems("lead-tones", random =>
            Many(500, () => SyntheticLeads.Phrase(random, random.Uniform(45, 90), fft)));
        Stem[] instruments = context.Stems("lead-instruments", random =>
        {
            RecordedNote[] recorded = [.. InstrumentLeads.LoadNotes(context.Corpus, every: 4).Where(note => note.Midi >= 48)];
            Stem[] sampled = Many(700, () => PlayLead(random.Pick(samplers.Value), random));
            return [.. sampled, .. Many(350, () => InstrumentLeads.Splice(recorded, random))];
        });

        return (excerpt, draw) =>
        {
            double kind = draw.NextDouble();
            if (kind < 0.01)
            {
                excerpt.SetNoiseOnly(draw);
                return;
            }

            // An instrument is the tune only when it stands out; a singer is the tune even from behind the band.
            double backingDecibels = kind < 0.16 ? draw.Uniform(-12, -2) : draw.Uniform(-7, 5);
            if (kind < 0.12)
            {
                excerpt.SetLead(draw.Pick(instruments), draw, draw.Uniform(-1, 1), draw.Chance(0.4) ? draw.Uniform(0, 0.3) : 0);
            }
            else if (kind < 0.16)
            {
                excerpt.SetLead(draw.Pick(tones), draw, 0, draw.Chance(0.7) ? draw.Uniform(0.1, 1.2) : 0);
            }
            else if (kind < 0.28)
            {
                // Opera: up to an octave higher, with a wide vibrato.
                excerpt.SetLead(draw.Pick(clips).Voice, draw, draw.Uniform(-2, 12), draw.Uniform(0.2, 1.3));
            }
            else
            {
                excerpt.SetLead(draw.Pick(clips).Voice, draw, draw.Uniform(-4, 5));
            }

            Augment.Equalize(excerpt.Samples, Stem.Rate, draw, maxDecibels: 6);
            if (draw.Chance(kind < 0.28 ? 0.5 : 0.12))
            {
                excerpt.AddRoom(draw, longestSeconds: 1.8, mostWetDecibels: -2);
            }

            if (draw.Chance(0.93))
            {
                excerpt.AddBacking(draw.Chance(0.8) ? draw.Pick(clips).Backing : draw.Pick(bands), draw, backingDecibels);
                excerpt.EarlierLevel *= (float)Math.Sqrt(1 + Math.Pow(Decibels.ToAmplitude(backingDecibels), 2));
            }
        };
    }

    protected override Dictionary<string, Stem[]> ValidationSets(TrainingContext context, KaraokeClip[] clips, Random random)
    {
        Sampler unseen = context.OpenSampler(Sampler.HeldOutFont);
        return new()
        {
            ["singers"] = [.. clips.Select(clip => clip.Mix())],
            ["unseen instruments, 6 dB over the band"] = Many(40, () =>
            {
                Stem lead = PlayLead(unseen, random);
                Stem band = RenderedBacking.Play(unseen, random);
                Augment.MixInto(lead.Samples, band.Samples, 0.5 * lead.Rms / band.Rms);
                return lead;
            }),
        };
    }

    private static Stem PlayLead(Sampler sampler, Random random) =>
        InstrumentLeads.Play(sampler, random.Pick(InstrumentLeads.Leads), random, longestNoteSeconds: 1.2);
}

internal sealed class MelodyTrialRecipe() : MelodyRecipe(holdsOut: true);
