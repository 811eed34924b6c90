namespace Solfa.Training;

/// <summary>Compares ways of smoothing on singers and instruments that the network has not heard.</summary>
internal sealed class PitchTrialRecipe()
    : Recipe("pitch-trial", "Train the pitch network without two singers, and measure it on them.")
{
    private const int UnseenPhrases = 150;

    public override void Run(TrainingContext context)
    {
        ILookup<bool, KaraokeClip> clips = KaraokeClip.LoadAll(context.Corpus).ToLookup(clip => clip.IsValidation);
        var random = new Random(context.Seed);
        SalienceModel model = PitchRecipe.Train(context, Name, [.. clips[false]], random);
        Sampler unseen = context.OpenSampler(Sampler.HeldOutFont);
        Stem[] phrases = [.. Enumerable.Range(0, UnseenPhrases).Select(_ => PitchScenes.Phrase(unseen, random))];
        Report(model, "singers", [.. clips[true].Select(clip => clip.Voice)]);
        Report(model, "unseen instruments", phrases);
    }

    private static void Report(SalienceModel model, string name, Stem[] stems)
    {
        Smoothing usual = PitchModel.Smoothing;
        Smoothing[] variants =
        [
            usual,
            Smoothing.None,
            usual with { GlideCost = usual.GlideCost / 2, LeapCost = usual.LeapCost / 2 },
            usual with { GlideCost = usual.GlideCost * 2, LeapCost = usual.LeapCost * 2 },
        ];
        foreach (Smoothing smoothing in variants)
        {
            var scores = Array.ConvertAll(stems, stem => Score(model, stem, smoothing));
            double overall = scores.Average(score => score.Overall), rawPitch = scores.Average(score => score.RawPitch);
            Console.WriteLine($"{name}: overall {overall:P1}, raw pitch {rawPitch:P1}, {smoothing}");
        }
    }

    private static (double Overall, double RawPitch) Score(SalienceModel model, Stem stem, Smoothing smoothing)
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
