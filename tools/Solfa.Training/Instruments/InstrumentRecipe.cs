namespace Solfa.Training;

internal sealed class InstrumentRecipe() : Recipe("instrument", "Trains the network that names instruments.")
{
    private const int Steps = 2000;

    public override void Run(TrainingContext context)
    {
        var data = new InstrumentData(context);
        InstrumentModel model = InstrumentTrainer.Train(InstrumentSources.Training.SelectMany(data.Training), context.Steps ?? Steps, context.Seed);
        var validation = new InstrumentValidation(model, InstrumentSources.HeldOut.SelectMany(data.Validation));
        validation.Print("held out");
        model.Temperature = Calibration.Temperature(validation.Solos);
        context.Save(model.Save());
    }
}
