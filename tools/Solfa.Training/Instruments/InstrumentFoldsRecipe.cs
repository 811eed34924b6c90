namespace Solfa.Training;

internal sealed class InstrumentFoldsRecipe()
    : Recipe("instrument-folds", "Measures the instrument network, leaving one source out at a time.")
{
    // The MuseScore font took many of its samples from Fluid, so the two leave together.
    private static readonly string[][] Folds =
    [
        [InstrumentSources.Philharmonia, InstrumentSources.Iowa],
        ["FluidR3_GM.sf2", "MuseScore_General_Full.sf2"],
    ];

    public override void Run(TrainingContext context)
    {
        var data = new InstrumentData(context);
        foreach (string[] fold in Folds)
        {
            IEnumerable<string> sources = InstrumentSources.Training.Except(fold);
            InstrumentModel model = InstrumentTrainer.Train(context, $"{Name}-{fold[0]}", sources);
            var validation = new InstrumentValidation(model, [.. fold.SelectMany(data.Validation)]);
            validation.Print($"without {string.Join(" and ", fold)}");
        }
    }
}
