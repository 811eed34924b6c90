using System.Numerics.Tensors;

namespace Solfa.Training;

/// <summary>How a model fares on clips from a source that it never heard.</summary>
internal sealed class InstrumentValidation(InstrumentModel model, IReadOnlyList<InstrumentExample> examples)
{
    private readonly (InstrumentExample Example, float[] Scores)[] _cases =
        [.. examples.Where(example => example.Frames.Length > 0).Select(example => (example, model.Score(example.Frames)))];

    /// <summary>The named instruments, with their scores for the instruments.</summary>
    private IReadOnlyList<(float[] Scores, int Class)> Solos =>
    [
        .. from item in _cases
           from label in Instruments.Labels.Index()
           where label.Item == item.Example.Label
           select (item.Scores[..InstrumentModel.NotSolo], label.Index),
    ];

    public void Print(string name)
    {
        Console.WriteLine($"{name}: no pitch in {examples.Count - _cases.Length} clips, which are left out");
        var matrix = new ConfusionMatrix(
            Solos.Select(item => (Instruments.Labels[item.Class], (string?)Instruments.Labels[Best(item.Scores)])));
        Console.WriteLine($"  balanced {matrix.BalancedAccuracy:P1}, temperature {TemperatureFit.Best(Solos):F2}, "
            + $"solos refused {RefusedShare(solos: true):P1}, ensembles refused {RefusedShare(solos: false):P1}");
        IEnumerable<string> recalls = matrix.References.Select(label => $"{label} {100 * matrix.RecallOf(label):F0}");
        Console.WriteLine($"  {string.Join(", ", recalls)}");
    }

    private static int Best(float[] scores) => TensorPrimitives.IndexOfMax<float>(scores);

    private double? RefusedShare(bool solos) => _cases.Where(item => item.Example.IsSolo == solos)
        .Average(item => (double?)(InstrumentModel.IsSolo(item.Scores) ? 0 : 1));
}
