using System.Numerics.Tensors;

namespace Solfa.Training;

internal sealed class InstrumentCuesRecipe() : Recipe("instrument-cues", "Fits the references of the published timbre cues.")
{
    private const int RecordingsPerInstrument = 100;

    public override void Run(TrainingContext context)
    {
        CorpusRow[] rows =
        [
            .. context.Corpus.TrainingRows("instrument"),
            .. context.Corpus.TrainingRows("pitch").Select(row => row with { Label = "voice" }),
        ];
        new Random(context.Seed).Shuffle(rows);
        context.Save(Fit([.. Instruments.Labels.Select(label =>
            rows.Where(row => row.Label == label).Take(RecordingsPerInstrument)
                .Select(Measure).OfType<PublishedCues>().ToArray())]).Save());
    }

    /// <summary>Medians and mean directions, which a few odd notes cannot pull far.</summary>
    /// <param name="byInstrument">The notes of each of <see cref="Instruments.Labels"/>.</param>
    internal static CueModel Fit(PublishedCues[][] byInstrument)
    {
        var model = new CueModel(
            Array.ConvertAll(byInstrument, notes => Series.Median([.. notes.Select(note => (float)note.AttackSamples)])),
            Array.ConvertAll(byInstrument, notes => Series.Median([.. notes.Select(note => note.Slope)])),
            Array.ConvertAll(byInstrument, MeanDirection),
            []);
        return model with
        {
            Temperatures = Array.ConvertAll(CueModel.Cues, cue =>
                TemperatureFit.Best([.. byInstrument
                    .SelectMany((notes, label) => notes.Select(note => (model.Score(note, cue), label)))])),
        };
    }

    private static PublishedCues? Measure(CorpusRow row)
    {
        float[] clip = Corpus.Load(row.AudioPath, PublishedCues.SampleRate);
        RumbleFilter.Apply(clip, PublishedCues.SampleRate);
        return PublishedCues.Measure(clip);
    }

    private static float[] MeanDirection(PublishedCues[] notes)
    {
        var mean = new float[PublishedCues.Overtones];
        foreach (float[] ratios in notes.Select(note => note.OvertoneRatios))
        {
            TensorPrimitives.MultiplyAdd(ratios, 1 / (notes.Length * Math.Max(1e-9f, TensorPrimitives.Norm(ratios))), mean, mean);
        }

        return mean;
    }
}
