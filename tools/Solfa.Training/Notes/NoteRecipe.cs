namespace Solfa.Training;

internal sealed class NoteRecipe()
    : Recipe(NoteModel.Name, "The note networks, which run behind the bundled pitch model.")
{
    public override void Run(TrainingContext context) =>
        context.Save(new NoteTrainer(context).Train(new NoteData(context, holdsOut: false)));
}
