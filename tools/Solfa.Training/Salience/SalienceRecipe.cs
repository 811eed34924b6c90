namespace Solfa.Training;

/// <summary>What training the pitch and the melody network have in common.</summary>
/// <param name="model">The network, without weights.</param>
/// <param name="holdsOut">
/// Whether this is a trial, which leaves the validation singers out and compares ways of smoothing on them.
/// </param>
internal abstract class SalienceRecipe(SalienceModel model, bool holdsOut) : Recipe(
    holdsOut ? $"{model.Kind}-trial" : model.Kind,
    holdsOut
        ? $"Train the {model.Kind} network without two singers, and measure it on them."
        : $"Train the default {model.Kind} network.")
{
    private const int ExcerptFrames = 96;

    protected abstract TrainingLoop Loop { get; }

    protected abstract Smoothing Smoothing { get; }

    public override void Run(TrainingContext context)
    {
        KaraokeClip[] clips = KaraokeClip.LoadAll(context.Corpus);
        var random = new Random(context.Seed);
        Action<Excerpt, Random> compose = PrepareExamples(context, [.. clips.Where(clip => !(holdsOut && clip.IsValidation))]);
        Optimizer.Initialize(model.Network, random);
        var trainer = new SalienceTrainer(model, ExcerptFrames);
        string checkpoint = context.WorkPath($"{Name}.checkpoint");
        TrainingLoop loop = Loop with { Steps = context.Steps ?? Loop.Steps, CheckpointPath = checkpoint };
        loop.Run(trainer.Gradients, context.Seed, draw =>
        {
            var excerpt = new Excerpt(model.Layout, ExcerptFrames);
            compose(excerpt, draw);
            return trainer.Learn(excerpt);
        });

        var file = new ModelFile(model.Kind);
        model.Network.Save(file);
        context.Save(file);
        if (holdsOut)
        {
            Report(ValidationSets(context, [.. clips.Where(clip => clip.IsValidation)], random));
        }
    }

    /// <summary>Loads and renders the sounds to train on, and gives the function that composes one example from them.</summary>
    protected abstract Action<Excerpt, Random> PrepareExamples(TrainingContext context, KaraokeClip[] clips);

    protected abstract Dictionary<string, Stem[]> ValidationSets(TrainingContext context, KaraokeClip[] clips, Random random);

    protected static T[] Many<T>(int count, Func<T> make) => [.. Enumerable.Range(0, count).Select(_ => make())];

    private void Report(Dictionary<string, Stem[]> sets)
    {
        Smoothing[] variants =
        [
            Smoothing,
            Smoothing.None,
            Smoothing with { GlideCost = Smoothing.GlideCost / 2, LeapCost = Smoothing.LeapCost / 2 },
            Smoothing with { GlideCost = Smoothing.GlideCost * 2, LeapCost = Smoothing.LeapCost * 2 },
        ];
        foreach ((string name, Stem[] stems) in sets)
        {
            foreach (Smoothing smoothing in variants)
            {
                var scores = stems.Select(stem => Score(stem, smoothing)).ToArray();
                double overall = scores.Average(score => score.Overall), rawPitch = scores.Average(score => score.RawPitch);
                Console.WriteLine($"{name}: overall {overall:P1}, raw pitch {rawPitch:P1}, {smoothing}");
            }
        }
    }

    private (double Overall, double RawPitch) Score(Stem stem, Smoothing smoothing)
    {
        var analyzer = new PitchTrackAnalyzer(onFrame => new SalienceTracker(model, smoothing, maxThreads: 1, onFrame));
        var frames = (
            from frame in Pipeline.Run(AudioSource.FromSamples(stem.Samples, Stem.Rate), analyzer).Frames
            let label = stem.LabelAt(Math.Round(frame.Seconds * Stem.Rate))
            where label.Voicing is 0 or 1
            let semitonesOff = Math.Abs(Pitch.FromHertz(frame.GuessHertz).Midi - label.Midi)
            select (IsVoiced: label.Voicing == 1, frame.IsPitched, IsNear: semitonesOff < 0.5)).ToArray();
        return (
            frames.Average(frame => (frame.IsVoiced ? frame.IsPitched && frame.IsNear : !frame.IsPitched) ? 1.0 : 0),
            frames.Count(frame => frame.IsVoiced && frame.IsNear) / Math.Max(1.0, frames.Count(frame => frame.IsVoiced)));
    }
}
