namespace Solfa;

/// <summary>How often each reference label met each answer.</summary>
public sealed class ConfusionMatrix
{
    /// <summary>Stands for the answer null.</summary>
    public const string NoAnswer = "(none)";

    private readonly Dictionary<(string Reference, string Answer), double> _weights = [];
    private readonly Dictionary<string, double> _totals = [];

    /// <summary>Counts each pair once.</summary>
    public ConfusionMatrix(IEnumerable<(string Reference, string? Answer)> pairs)
        : this(pairs.Select(pair => (pair.Reference, pair.Answer, 1.0)))
    {
    }

    /// <summary>Counts each pair by its weight, such as the seconds that it lasts.</summary>
    public ConfusionMatrix(IEnumerable<(string Reference, string? Answer, double Weight)> pairs)
    {
        foreach ((string reference, string? answer, double weight) in pairs.Where(pair => pair.Weight > 0))
        {
            _weights[(reference, answer ?? NoAnswer)] = this[reference, answer ?? NoAnswer] + weight;
            _totals[reference] = TotalOf(reference) + weight;
        }

        References = [.. _totals.Keys.Order(StringComparer.Ordinal)];
        Answers = [.. References.Union(_weights.Keys.Select(pair => pair.Answer).Order(StringComparer.Ordinal))];
    }

    /// <summary>The rows: the reference labels, in name order.</summary>
    public IReadOnlyList<string> References { get; }

    /// <summary>The columns: the rows' labels, so that right answers lie on the diagonal, and then any other answers.</summary>
    public IReadOnlyList<string> Answers { get; }

    /// <summary>The weight of all the pairs.</summary>
    public double Total => References.Sum(TotalOf);

    /// <summary>The share of answers that are right, from 0 to 1; NaN when there are none.</summary>
    public double Accuracy => References.Sum(label => this[label, label]) / Total;

    /// <summary>The mean of the classes' recalls, which a large class cannot carry; NaN when there are none.</summary>
    public double BalancedAccuracy => References.Sum(RecallOf) / References.Count;

    /// <summary>The weight of the pairs with this reference and this answer.</summary>
    public double this[string reference, string answer] => _weights.GetValueOrDefault((reference, answer));

    /// <summary>The weight of the pairs with this reference.</summary>
    public double TotalOf(string reference) => _totals.GetValueOrDefault(reference);

    /// <summary>The share of a class that was answered rightly.</summary>
    public double RecallOf(string reference) => this[reference, reference] / TotalOf(reference);
}
