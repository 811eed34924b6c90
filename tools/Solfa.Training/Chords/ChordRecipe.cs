namespace Solfa.Training;

/// <summary>
/// Trains the chord and beat networks, which share their data: first on rendered takes and real strums, and then also on real
/// songs that they have labelled themselves. The chord network ends with a lone player's drills.
/// </summary>
internal sealed class ChordRecipe() : Recipe(ChordNetwork.ModelName, "Train the default chord network and the beat network.")
{
    private const int FirstSteps = 1300;
    private const int DefaultSecondSteps = 4000;
    private const int ThirdSteps = 900;
    private const int ExamplesPerStep = 8;
    private const double RealSongShare = 0.2;
    private const double RealBeatShare = 0.3;
    private const double DrillShare = 0.35;

    private static readonly float[] PeakLearningRates = [0.005f, 0.003f, 0.0012f];
    private static readonly (TakeKind, double)[] ChordMixture =
        [(TakeKind.Song, 38), (TakeKind.Practice, 40), (TakeKind.RealStrums, 14), (TakeKind.Pulse, 3), (TakeKind.Nothing, 5)];

    private static readonly (TakeKind, double)[] BeatMixture =
        [(TakeKind.Song, 82), (TakeKind.Pulse, 8), (TakeKind.Practice, 4), (TakeKind.RealStrums, 1), (TakeKind.Nothing, 5)];

    public override void Run(TrainingContext context)
    {
        using var rendered = new RenderedClips(context);
        (ChordNetwork chords, BeatNetwork beats) = (new(), new());
        Optimizer.Initialize(chords.Whole, new Random(context.Seed));
        Optimizer.Initialize(beats.Whole, new Random(context.Seed));
        Learner beatLearner = BeatLearner(beats), chordLearner = ChordLearner(chords);
        Train(beatLearner, stage: 1, 2 * FirstSteps, DrawBeats);
        Train(chordLearner, stage: 1, FirstSteps, DrawChords);

        var teacher = new ModelLabeledSongs(chords, beats, new Random(context.Seed));
        using var real = new ClipFile(context.WorkPath($"songs-{context.Seed}.clips"), teacher.Excerpts(context.Corpus));
        int[] withBeats = [.. Enumerable.Range(0, real.Count).Where(index => real.Read(index).HasBeats)];
        int steps = context.Steps ?? DefaultSecondSteps;
        Train(beatLearner, stage: 2, steps, random =>
            random.Chance(RealBeatShare) ? real.Read(random.Pick(withBeats)) : DrawBeats(random));
        Save(beatLearner);
        Train(chordLearner, stage: 2, steps, DrawAnyChords);

        using var drills = new ClipFile(context.WorkPath($"drills-{context.Seed}.clips"), Drills.Render(context));
        Train(chordLearner, stage: 3, ThirdSteps, random =>
            random.Chance(DrillShare) ? drills.Read(random.Next(drills.Count)) : DrawAnyChords(random));
        Save(chordLearner);

        Clip DrawBeats(Random random) => rendered.Draw(random.Weighted(BeatMixture), random);

        Clip DrawChords(Random random) => rendered.Draw(random.Weighted(ChordMixture), random);

        Clip DrawAnyChords(Random random) => random.Chance(RealSongShare) ? real.Read(random.Next(real.Count)) : DrawChords(random);

        void Train(Learner learner, int stage, int stageSteps, Func<Random, Clip> draw) =>
            new TrainingLoop(stageSteps, ExamplesPerStep, PeakLearningRate: PeakLearningRates[stage - 1])
            {
                WeightDecay = 0.05f,
                CheckpointPath = context.WorkPath($"{learner.Name}-{stage}.checkpoint"),
                Validate = () => $"{learner.Name} validation {rendered.Validation.Average(learner.Forward):F4}",
            }.Run(learner.Gradients, (2 * context.Seed) + stage, random => learner.Forward(draw(random)));

        void Save(Learner learner)
        {
            var model = new ModelFile(learner.Name);
            learner.Gradients.Network.Save(model);
            context.Save(model);
        }
    }

    private static Learner ChordLearner(ChordNetwork network)
    {
        var gradients = new Backpropagation(network.Whole, Clip.ChordFrames);
        var loss = new ChordLoss();
        return new Learner(ChordNetwork.ModelName, gradients, clip =>
        {
            clip.CopyChordFeatures(gradients.Workspace[network.Input]);
            gradients.Forward();
            loss.Apply(gradients, network.Live, clip);
            return loss.Apply(gradients, network.Hindsight, clip);
        });
    }

    private static Learner BeatLearner(BeatNetwork network)
    {
        var gradients = new Backpropagation(network.Whole, Clip.BeatFrames);
        return new Learner(BeatNetwork.ModelName, gradients, clip =>
        {
            clip.CopyBeatFeatures(gradients.Workspace[network.Input]);
            gradients.Forward();
            return BeatLoss.Apply(gradients, network.Output, clip);
        });
    }

    /// <summary>A network in training, and the step that runs a clip through it and gives the loss.</summary>
    private sealed record Learner(string Name, Backpropagation Gradients, Func<Clip, float> Forward);
}
