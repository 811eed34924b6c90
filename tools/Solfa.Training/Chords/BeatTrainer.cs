namespace Solfa.Training;

/// <summary>The stages of training the beat network.</summary>
internal sealed class BeatTrainer : ClipTrainer
{
    private const int MoreSongsPerFont = 900;

    private static readonly (TakeKind, double)[] Mixture =
        [(TakeKind.Song, 82), (TakeKind.Pulse, 8), (TakeKind.Practice, 4), (TakeKind.RealStrums, 1), (TakeKind.Nothing, 5)];

    public BeatTrainer(TrainingContext context, RenderedClips rendered, BeatNetwork network)
        : base(context, rendered, BeatNetwork.ModelName, network.Whole, Clip.BeatFrames) => Network = network;

    public BeatNetwork Network { get; }

    public void LearnRenderedTakes() => Train(stage: 1, Schedule(steps: 2600, peakLearningRate: 0.005f), DrawRendered);

    public void LearnSongs(ClipFile realSongs)
    {
        int[] withBeats = [.. Enumerable.Range(0, realSongs.Count).Where(index => realSongs.Read(index).HasBeats)];
        Train(stage: 2, Schedule(Context.Steps ?? 4000, peakLearningRate: 0.003f), random =>
            random.Chance(0.3) ? DrawReal(random) : DrawRendered(random));

        // Telling a tempo from its half takes more songs than finding the beats does.
        using var moreSongs = new ClipFile(Context, "more-songs", RenderMoreSongs());
        Train(stage: 3, Schedule(Context.Steps ?? 8000, peakLearningRate: 0.003f), random =>
            random.Chance(0.25) ? DrawReal(random) : DrawFromBoth(random));

        Clip DrawReal(Random random) => realSongs.Read(random.Pick(withBeats));

        Clip DrawFromBoth(Random random)
        {
            TakeKind kind = random.Weighted(Mixture);
            return kind == TakeKind.Song && random.Chance(0.6) ? moreSongs.Draw(random) : Rendered.Draw(kind, random);
        }
    }

    protected override float Forward(Clip clip)
    {
        clip.CopyBeatFeatures(Gradients.Workspace[Network.Input]);
        Gradients.Forward();
        return BeatLoss.Apply(Gradients, Network.Output, clip);
    }

    private Clip DrawRendered(Random random) => Rendered.Draw(random.Weighted(Mixture), random);

    private IEnumerable<Take> RenderMoreSongs()
    {
        var random = new Random(Context.Seed + 3);
        var recordings = new Recordings(Context.Corpus, isValidation: false);
        return from orchestra in Orchestra.ForEachTrainingFont(Context, random)
               let maker = new TakeMaker(orchestra, recordings, Room.TakeSeconds)
               from _ in Enumerable.Range(0, MoreSongsPerFont)
               select Room.Record(maker.Song(random), random);
    }
}
