namespace Solfa.Training;

internal sealed class InstrumentRecipe() : Recipe("instrument", "Trains the network that names instruments.")
{
    // From instrument-folds. The held-out font cannot set it: it is so like the others that it would make the model too sure.
    private const float Temperature = 1.3f;

    public override void Run(TrainingContext context)
    {
        InstrumentModel model = InstrumentTrainer.Train(context, Name, InstrumentSources.Training);
        model.Temperature = Temperature;
        context.Save(model.Save());
        new InstrumentValidation(model, [.. InstrumentSources.HeldOut.SelectMany(new InstrumentData(context).Validation)])
            .Print("held out");
    }
}
