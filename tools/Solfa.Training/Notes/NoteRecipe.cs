namespace Solfa.Training;

/// <summary>Trains the network that finds the starts and ends of notes, behind the bundled pitch and melody models.</summary>
internal sealed class NoteRecipe() : Recipe(NoteModel.Name, "The note network: onsets and offsets of sung and played notes.")
{
    /// <summary>The values of one labelled frame.</summary>
    public const int Stride = NoteCues.Size + 2;

    /// <summary>The network sees zeros beyond either end of a recording, and so it does in training.</summary>
    public const int SilentFramesBetweenTakes = 30;

    private const int Columns = 288;
    private const int EdgeFrames = 20;
    private const float OnsetWeight = 2;

    public override void Run(TrainingContext context)
    {
        var data = new NoteData(context);
        float[] sightSinging = data.SightSinging(), edited = data.EditedSinging();
        float[][] sources = [sightSinging, sightSinging, edited, edited, data.SyntheticSinging(), data.Instruments()];
        (string Name, NoteExample[] Examples)[] validation = data.Validation();
        var model = new NoteModel();
        Optimizer.Initialize(model.Network, new Random(context.Seed));
        var gradients = new Backpropagation(model.Network, Columns);
        new TrainingLoop(context.Steps ?? 3000, ExamplesPerStep: 16, PeakLearningRate: 0.004f)
        {
            WeightDecay = 0.1f,
            Validate = () => Report(model, validation[..1]),
        }.Run(gradients, context.Seed, random => Learn(model, gradients, random.Pick(sources), random));

        var file = new ModelFile(NoteModel.Name);
        model.Network.Save(file);
        context.Save(file);
        Console.WriteLine(Report(model, validation));
    }

    /// <summary>For each set, the mean F1, F1 with offsets and F1 of onsets.</summary>
    public static string Report(NoteModel model, IEnumerable<(string Name, NoteExample[] Examples)> sets, float? onsetThreshold = null) =>
        string.Join("  ", sets.Select(set =>
        {
            NoteScores[] scores = [.. set.Examples.Select(example => NoteScores.Of(example.Notes, example.Transcribe(model, onsetThreshold)))];
            string Mean(Func<NoteScores, double> measure) => $"{100 * scores.Average(measure):F1}";
            return $"{set.Name} {Mean(score => score.F1)}/{Mean(score => score.F1WithOffsets)}/{Mean(score => score.F1Onsets)}";
        }));

    private static float Learn(NoteModel model, Backpropagation gradients, float[] frames, Random random)
    {
        ReadOnlySpan<float> excerpt = frames.AsSpan(random.Next((frames.Length / Stride) - Columns) * Stride, Columns * Stride);
        Tensor cues = gradients.Workspace[model.Cues], logits = gradients.Workspace[model.Logits];
        for (int column = 0; column < Columns; column++)
        {
            cues.WriteColumn(column, excerpt.Slice(column * Stride, NoteCues.Size));
        }

        MaskBands(cues, random);
        gradients.Forward();
        float loss = 0;
        foreach ((int channel, float weight) in new[] { (NoteModel.OnsetChannel, OnsetWeight), (NoteModel.InsideChannel, 1) })
        {
            for (int column = EdgeFrames; column < Columns - EdgeFrames; column++)
            {
                float target = excerpt[(column * Stride) + NoteCues.Size + channel], probability = NoteOdds.Logistic(logits[0, channel, column]);
                gradients.Gradient(model.Logits)[0, channel, column] = weight * (probability - target) / Columns;
                loss -= weight * ((target * MathF.Log(probability + 1e-7f)) + ((1 - target) * MathF.Log(1 - probability + 1e-7f)));
            }
        }

        return loss / Columns;
    }

    /// <summary>Hides a run of bands, so that the network cannot learn its few singers' syllables by heart.</summary>
    private static void MaskBands(Tensor cues, Random random)
    {
        int count = random.Next(NoteCues.Bands / 4), first = random.Next(NoteCues.Bands - count + 1);
        for (int band = first; band < first + count; band++)
        {
            cues.Line(0, band).Clear();
        }
    }
}
