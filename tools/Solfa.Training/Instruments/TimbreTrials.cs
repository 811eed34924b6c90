using System.Numerics.Tensors;

namespace Solfa.Training;

/// <summary>The published study's two tables, with references and test notes from one source, as it had them.</summary>
internal sealed class TimbreTrials() : Recipe("timbre-trials", "Run the published timbre study's tables of pitch and instrument.")
{
    private const int Rate = PublishedCues.SampleRate;
    private const int RecordedNotes = 80, MiddleC = 60, RenderedKeys = 25;
    private const double NoteSeconds = 2;

    // With their General MIDI programs.
    private static readonly (string Name, int Program)[] Compared =
        [("piano", 0), ("violin", 40), ("flute", 73), ("clarinet", 71)];
    private static readonly (string Name, int Program)[] Pitched =
        [("piano", 0), ("violin", 40), ("clarinet", 71), ("horn", 60), ("trombone", 57), ("oboe", 68), ("trumpet", 56)];

    public override void Run(TrainingContext context)
    {
        Sampler sampler = context.OpenSampler(Sampler.TrainingFonts[0]);
        foreach ((string name, int program) in Pitched)
        {
            float[] note = Render(program, MiddleC);
            Console.WriteLine($"C4 on {name,-8}  strongest peak {MedianHertz(note, PitchMethod.StrongestPeak):F1} Hz, "
                + $"first peak {MedianHertz(note, PitchMethod.FirstPeak):F1} Hz");
        }

        PrintConfusions("one synthesiser", instrument =>
            Enumerable.Range(MiddleC, RenderedKeys).Select(key => Render(instrument.Program, key)));

        CorpusRow[] rows = [.. context.Corpus.TrainingRows("instrument")];
        new Random(context.Seed).Shuffle(rows);
        PrintConfusions("one studio each", instrument =>
            rows.Where(row => row.Label == instrument.Name).Take(RecordedNotes).Select(row => Corpus.Load(row.AudioPath, Rate)));

        float[] Render(int program, int key) => sampler.Render([new(program, key, 0, NoteSeconds)], NoteSeconds, Rate);
    }

    private static float MedianHertz(float[] note, PitchMethod method) => Series.Median(
    [
        .. PitchTracker.Track(AudioSource.FromSamples(note, Rate), new PitchOptions { Method = method }).Frames
            .Where(frame => frame.IsPitched).Select(frame => frame.Hertz),
    ]);

    /// <summary>Every other note gives the references, and the rest are named.</summary>
    private static void PrintConfusions(string source, Func<(string Name, int Program), IEnumerable<float[]>> notesOf)
    {
        PublishedCues[][] notes = [.. Compared.Select(instrument => InstrumentCuesRecipe.Measure(notesOf(instrument)))];
        CueModel model = CueModel.Fit([.. notes.Select(cues => cues.Where((_, index) => index % 2 == 0).ToArray())]);
        foreach (InstrumentMethod method in CueModel.Cues.Append(InstrumentMethod.Vote))
        {
            var matrix = new ConfusionMatrix(Compared.Zip(notes).SelectMany(instrument =>
                instrument.Second.Where((_, index) => index % 2 == 1).Select(note => (instrument.First.Name, Answer(note)))));
            Console.WriteLine($"{source}, {method}: balanced {matrix.BalancedAccuracy:P1}");
            foreach ((string played, _) in Compared)
            {
                Console.WriteLine($"  {played,-8} " + string.Join("  ", Compared.Select(
                    heard => $"as {heard.Name} {100 * matrix[played, heard.Name] / matrix.TotalOf(played),3:F0}")));
            }

            string? Answer(PublishedCues note) =>
                Compared[TensorPrimitives.IndexOfMax<float>(model.Probabilities(note, method))].Name;
        }
    }
}
