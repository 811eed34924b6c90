namespace Solfa.Training;

/// <summary>
/// Teaches the melody network on singers and instruments, remixed with real and rendered backings. It then labels real records,
/// and learns on with those too, made harder (the noisy student of Xie and others, CVPR 2020).
/// </summary>
internal sealed class MelodyRecipe() : Recipe("melody", "Train the default melody network.")
{
    private const int ExcerptFrames = 144;
    private const double OpeningChance = 0.07;
    private const double EndingChance = 0.03;

    private static readonly TrainingLoop TeacherLoop = new(Steps: 4_000, ExamplesPerStep: 6, PeakLearningRate: 0.005f);
    private static readonly TrainingLoop StudentLoop = new(Steps: 3_600, ExamplesPerStep: 6, PeakLearningRate: 0.0035f);

    public override void Run(TrainingContext context)
    {
        SalienceModel model = MelodyModel.Create();

        // Rendered music is a little longer than an excerpt, so that it can be played sharp.
        double seconds = 1.04 * model.Layout.SamplesOf(ExcerptFrames) / Stem.Rate;
        var sounds = new LeadSounds(context, seconds);
        var scenes = new LeadScenes(sounds, seconds, songs: [], instrumentals: []);
        Optimizer.Initialize(model.Network, new Random(context.Seed));
        Train(context, model, "melody-teacher", TeacherLoop,
        [
            (scenes.Karaoke, 24), (scenes.Record, 32), (scenes.Opera, 6), (scenes.Keyboard, 8), (scenes.Consort, 9),
            (scenes.Solo, 11), (scenes.Tone, 3), (scenes.Instrumental, 3), (scenes.NoTune, 4),
        ]);

        var songs = new SelfLabeledSongs(context, teacher: model);
        scenes = new LeadScenes(sounds, seconds, songs.Sung, songs.Instrumental);

        // A teacher of only a few steps finds no singer.
        double realShare = songs.Sung.Length > 0 ? 17 : 0;
        Train(context with { Seed = context.Seed + 1 }, model, "melody-student", StudentLoop,
        [
            (scenes.Karaoke, 22), (scenes.Record, 24), (scenes.RealSong, realShare), (scenes.Opera, 5), (scenes.Keyboard, 6),
            (scenes.Consort, 7), (scenes.Solo, 8), (scenes.Tone, 2), (scenes.Instrumental, 6), (scenes.NoTune, 3),
        ]);
        var file = new ModelFile(model.Kind);
        model.Network.Save(file);
        context.Save(file);
    }

    private static void Train(
        TrainingContext context, SalienceModel model, string stage, TrainingLoop loop, (Action<Excerpt, Random>, double)[] shares)
    {
        var trainer = new SalienceTrainer(model, ExcerptFrames);
        loop = loop with { Steps = context.Steps ?? loop.Steps, CheckpointPath = context.WorkPath($"{stage}.checkpoint") };
        loop.Run(trainer.Gradients, context.Seed, random =>
        {
            var excerpt = new Excerpt(model.Layout, ExcerptFrames);
            random.Weighted(shares)(excerpt, random);
            if (random.Chance(OpeningChance))
            {
                excerpt.StartInSilence(random);
            }
            else if (random.Chance(EndingChance))
            {
                excerpt.EndInSilence(random);
            }

            return trainer.Learn(excerpt);
        });
    }
}
