namespace Solfa.Training;

internal sealed class InstrumentFoldsRecipe()
    : Recipe("instrument-folds", "Measures the instrument network, leaving out first the recorded notes and then the fonts.")
{
    // The fonts share samples, so they leave together.
    private static readonly string[][] Folds =
    [
        [InstrumentSources.Philharmonia, InstrumentSources.Iowa, InstrumentSources.OtherDizi],
        [.. Sampler.TrainingFonts, Sampler.HeldOutFont, InstrumentSources.OtherDizi],
    ];

    public override void Run(TrainingContext context)
    {
        var data = new InstrumentData(context);
        foreach (string[] fold in Folds)
        {
            IEnumerable<string> sources = InstrumentSources.Training.Except(fold);
            InstrumentModel model = InstrumentTrainer.Train(context, $"{Name}-{fold[0]}", sources);
            var validation =
                new InstrumentValidation(model, [.. fold.Except([InstrumentData.SyntheticFont]).SelectMany(data.Validation)]);
            validation.Print($"without {string.Join(" and ", fold)}");
        }
    }
}
