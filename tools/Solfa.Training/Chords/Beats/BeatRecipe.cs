namespace Solfa.Training;

internal sealed class BeatRecipe() : Recipe(BeatNetwork.ModelName, "Train the beat network.")
{
    public override void Run(TrainingContext context)
    {
        using var rendered = new RenderedClips(context);
        using var marked = new ClipFile(context, "marked-beats", RealBeats.Marked(context.Corpus, new Random(context.Seed)));
        new Trainer(context, rendered, marked, new BeatNetwork()).Run();
    }

    private sealed class Trainer(TrainingContext context, RenderedClips rendered, ClipFile marked, BeatNetwork network)
        : ClipTrainer(context, rendered, BeatNetwork.ModelName, network.Whole, Clip.BeatFrames)
    {
        private const double MarkedShare = 0.3;
        private const double MaskedShare = 0.3;
        private const int MaxMaskedBands = 6;

        private static readonly (TakeKind, double)[] Mixture =
        [
            (TakeKind.Song, 53), (TakeKind.Classical, 22), (TakeKind.PopSong, 8), (TakeKind.Guitarist, 3), (TakeKind.Pulse, 6),
            (TakeKind.Practice, 4), (TakeKind.RealStrums, 1), (TakeKind.Nothing, 3),
        ];

        protected override int TeacherSteps => 3000;

        protected override int StudentSteps => 6000;

        protected override double ModelLabeledShare => 0.2;

        protected override Clip DrawLabeled(Random random) =>
            random.Chance(MarkedShare) ? marked.Draw(random) : Rendered.Draw(random.Weighted(Mixture), random);

        protected override IEnumerable<Take> LabelSongs(Random random) => RealBeats.ModelLabeled(Corpus, network, random);

        protected override float Forward(Clip clip, Random? random)
        {
            Tensor input = Gradients.Workspace[network.Input];
            clip.CopyBeatFeatures(input);
            if (random is not null && random.Chance(MaskedShare))
            {
                MaskBands(input, random);
            }

            Gradients.Forward();
            return BeatLoss.Apply(Gradients, network.Output, clip);
        }

        /// <summary>Silences some neighbouring bands, so that no one drum can be relied on.</summary>
        private static void MaskBands(Tensor input, Random random)
        {
            int count = random.Next(1, MaxMaskedBands + 1), first = random.Next(BeatFeatures.Bands - count + 1);
            for (int line = 0; line < 3 * BeatFeatures.Bands; line++)
            {
                if ((uint)((line % BeatFeatures.Bands) - first) < count)
                {
                    input.Line(0, line).Clear();
                }
            }
        }
    }
}
