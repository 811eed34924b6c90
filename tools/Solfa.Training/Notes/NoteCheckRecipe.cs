namespace Solfa.Training;

internal sealed class NoteCheckRecipe() : Recipe("notes-check", "Score the bundled note model on held-out takes, at several onset thresholds.")
{
    public override void Run(TrainingContext context)
    {
        (string Name, NoteExample[] Examples)[] validation = new NoteData(context).Validation();
        Console.WriteLine("F1 / with offsets / of onsets");
        foreach (float threshold in (float[])[0.2f, 0.3f, 0.4f, 0.5f])
        {
            Console.WriteLine($"{threshold}: {NoteRecipe.Report(NoteModel.Bundled, validation, threshold)}");
        }
    }
}
