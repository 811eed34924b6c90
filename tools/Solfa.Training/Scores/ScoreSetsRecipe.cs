namespace Solfa.Training;

internal sealed class ScoreSetsRecipe() : Recipe("scores-check", "Reads the public scores, and says what they hold.")
{
    public override void Run(TrainingContext context)
    {
        Report("POP909", context.Scores.Pop909);
        Report("GuitarSet", context.Scores.GuitarSet);
        Report("When in Rome", context.Scores.WhenInRome);
    }

    private static void Report(string name, IReadOnlyList<Lazy<Piece>> set)
    {
        Piece[] pieces = [.. set.Select(piece => piece.Value)];
        Console.WriteLine(
            $"{name}: {pieces.Length} pieces, {pieces.Sum(piece => piece.Seconds) / 3600:F1} hours, " +
            $"{pieces.Sum(piece => piece.Parts.Sum(part => part.Notes.Count))} notes, " +
            $"{pieces.Count(piece => piece.Pedal.Count > 0)} with pedal");
    }
}
