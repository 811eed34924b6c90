namespace Solfa.Training;

internal sealed class InstrumentCuesRecipe() : Recipe("instrument-cues", "Fits the references of the published timbre cues.")
{
    private const int RecordingsPerInstrument = 60;

    public override void Run(TrainingContext context)
    {
        CorpusRow[] rows =
        [
            .. context.Corpus.TrainingRows("instrument"),
            .. context.Corpus.TrainingRows("pitch").Select(row => row with { Label = "voice" }),
        ];
        new Random(context.Seed).Shuffle(rows);
        var file = new ModelFile(CueModel.Kind);
        CueModel.Fit([.. Instruments.Labels.Select(label => Measure(
            rows.Where(row => row.Label == label).Take(RecordingsPerInstrument)
                .Select(row => Corpus.Load(row.AudioPath, PublishedCues.SampleRate))))]).Save(file);
        context.Save(file);
    }

    /// <summary>The cues of those notes that have a pitch.</summary>
    public static PublishedCues[] Measure(IEnumerable<float[]> notes) =>
    [
        .. notes.Select(note => AudioSource.FromSamples(note, PublishedCues.SampleRate))
            .Select(note => Pipeline.Run(note, CueFeatures.Instance.CreateAnalyzer()))
            .OfType<float[]>().Select(PublishedCues.FromVector),
    ];
}
