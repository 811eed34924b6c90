namespace Solfa.Training;

internal sealed class InstrumentFoldsRecipe() : Recipe("instrument-folds", "Measures the instrument network, leaving one source out at a time.")
{
    private const int Steps = 800;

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
            InstrumentModel model = InstrumentTrainer.Train(
                InstrumentSources.Training.Except(fold).SelectMany(data.Training), context.Steps ?? Steps, context.Seed);
            new InstrumentValidation(model, fold.SelectMany(data.Validation)).Print($"without {string.Join(" and ", fold)}");
            new InstrumentValidation(model, InstrumentSources.HeldOut.SelectMany(data.Validation)).Print("held out");
        }
    }
}
