namespace Solfa.Training;

/// <summary>The stages of training the chord network.</summary>
internal sealed class ChordTrainer : ClipTrainer
{
    private const double RealSongShare = 0.2;
    private const double DrillShare = 0.35;
    private const double RiffShare = 0.3;

    private static readonly (TakeKind, double)[] Mixture =
        [(TakeKind.Song, 38), (TakeKind.Practice, 40), (TakeKind.RealStrums, 14), (TakeKind.Pulse, 3), (TakeKind.Nothing, 5)];

    private readonly ChordLoss _loss = new();
    private OneOutputChannel? _confinement;

    public ChordTrainer(TrainingContext context, RenderedClips rendered, ChordNetwork network)
        : base(context, rendered, ChordNetwork.ModelName, network.Whole, Clip.ChordFrames) => Network = network;

    public ChordNetwork Network { get; }

    public void LearnRenderedTakes() => Train(stage: 1, Schedule(steps: 1300, peakLearningRate: 0.005f), DrawRendered);

    public void LearnSongsDrillsAndRiffs(ClipFile realSongs)
    {
        Train(stage: 2, Schedule(Context.Steps ?? 4000, peakLearningRate: 0.003f), DrawWithSongs);

        using var drills = new ClipFile(Context, "drills", Drills.Render(Context));
        Train(stage: 3, Schedule(steps: 900, peakLearningRate: 0.0012f), DrawWithDrills);

        // Overdriven power chords are rare in all that. The trunk can tell them from triads, so only their own output learns.
        using var riffs = new ClipFile(Context, "riffs", Riffs.Render(Context));
        _confinement = new OneOutputChannel(Network.Whole, (int)ChordQuality.Power);
        Train(stage: 4, Schedule(steps: 300, peakLearningRate: 0.015f) with { UseMuon = false, WeightDecay = 0 }, random =>
            random.Chance(RiffShare) ? riffs.Draw(random) : DrawWithDrills(random));
        _confinement.UndoTheRest();

        Clip DrawWithSongs(Random random) => random.Chance(RealSongShare) ? realSongs.Draw(random) : DrawRendered(random);

        Clip DrawWithDrills(Random random) => random.Chance(DrillShare) ? drills.Draw(random) : DrawWithSongs(random);
    }

    protected override float Forward(Clip clip)
    {
        _confinement?.UndoTheRest();
        clip.CopyChordFeatures(Gradients.Workspace[Network.Input]);
        Gradients.Forward();
        _loss.Apply(Gradients, Network.Live, clip);
        return _loss.Apply(Gradients, Network.NonCausal, clip);
    }

    private Clip DrawRendered(Random random) => Rendered.Draw(random.Weighted(Mixture), random);
}
