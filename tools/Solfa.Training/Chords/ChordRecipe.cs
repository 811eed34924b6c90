namespace Solfa.Training;

/// <summary>
/// Trains the chord and beat networks, which share their data: first on rendered takes and real strums, and then also on real
/// songs that they have labelled themselves. The beat network ends with more songs, the chord network with drills and riffs.
/// </summary>
internal sealed class ChordRecipe() : Recipe(ChordNetwork.ModelName, "Train the default chord network and the beat network.")
{
    public override void Run(TrainingContext context)
    {
        using var rendered = new RenderedClips(context);
        var chords = new ChordTrainer(context, rendered, new ChordNetwork());
        var beats = new BeatTrainer(context, rendered, new BeatNetwork());
        Optimizer.Initialize(chords.Network.Whole, new Random(context.Seed));
        Optimizer.Initialize(beats.Network.Whole, new Random(context.Seed));
        beats.LearnRenderedTakes();
        chords.LearnRenderedTakes();

        var teacher = new ModelLabeledSongs(chords.Network, beats.Network, new Random(context.Seed));
        using var realSongs = new ClipFile(context, "songs", teacher.Excerpts(context.Corpus));
        beats.LearnSongs(realSongs);
        chords.LearnSongsDrillsAndRiffs(realSongs);
        beats.Save();
        chords.Save();
    }
}
