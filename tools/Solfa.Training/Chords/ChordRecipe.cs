namespace Solfa.Training;

internal sealed class ChordRecipe() : Recipe(ChordNetwork.ModelName, "Train the default chord network.")
{
    public override void Run(TrainingContext context)
    {
        using var rendered = new RenderedClips(context);
        new Trainer(context, rendered, new ChordNetwork()).Run();
    }

    private sealed class Trainer(TrainingContext context, RenderedClips rendered, ChordNetwork network)
        : ClipTrainer(context, rendered, ChordNetwork.ModelName, network.Whole, Clip.ChordFrames)
    {
        private static readonly (TakeKind, double)[] Mixture =
        [
            (TakeKind.Song, 38), (TakeKind.PopSong, 4), (TakeKind.Guitarist, 1.5), (TakeKind.Practice, 24), (TakeKind.Drill, 13),
            (TakeKind.Riff, 5), (TakeKind.RealStrums, 9), (TakeKind.Pulse, 2.5), (TakeKind.Nothing, 3),
        ];

        private readonly ChordLoss _loss = new();

        protected override int TeacherSteps => 1500;

        protected override int StudentSteps => 5000;

        protected override double ModelLabeledShare => 0.22;

        protected override Clip DrawLabeled(Random random) => Rendered.Draw(random.Weighted(Mixture), random);

        protected override IEnumerable<Take> LabelSongs(Random random) => new ModelLabeledSongs(network, random).Excerpts(Corpus);

        protected override float Forward(Clip clip, Random? random)
        {
            clip.CopyChordFeatures(Gradients.Workspace[network.Input]);
            Gradients.Forward();
            _loss.Apply(Gradients, network.Live, clip.ChordAt);
            return _loss.Apply(Gradients, network.NonCausal, clip.ChordAt);
        }
    }
}
