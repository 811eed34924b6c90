using Solfa.Formats;

namespace Solfa.Training;

internal sealed class NoteCheckRecipe()
    : Recipe("notes-check", "Train note networks without some takes, and score them on those.")
{
    public override void Run(TrainingContext context)
    {
        var data = new NoteData(context, holdsOut: true);
        string path = context.WorkPath("notes-check.solfa");
        if (!File.Exists(path))
        {
            AtomicFile.Write(path, new NoteTrainer(context).Train(data).Write);
        }

        NoteModel model = NoteModel.From(ModelFile.Read(new MemoryStream(File.ReadAllBytes(path))));
        float[] thresholds = [0.25f, 0.35f, 0.45f, 0.55f];
        Console.WriteLine($"F1 / with offsets / of onsets, at onset thresholds of {string.Join(", ", thresholds)}");
        foreach ((string name, NoteExample[] examples) in data.Validation())
        {
            Console.WriteLine(
                $"{name,-12}{string.Join("   ", thresholds.Select(threshold => Score(model, examples, threshold)))}");
        }
    }

    private static string Score(NoteModel model, NoteExample[] examples, float onsetThreshold)
    {
        NoteScores[] scores =
            [.. examples.Select(example => NoteScores.Of(example.Notes, example.Transcribe(model, onsetThreshold)))];
        string Mean(Func<NoteScores, double> measure) => $"{100 * scores.Average(measure):F1}";
        return $"{Mean(score => score.F1)}/{Mean(score => score.F1WithOffsets)}/{Mean(score => score.F1Onsets)}";
    }
}
