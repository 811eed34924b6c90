using System.Collections.ObjectModel;

namespace Solfa;

/// <summary>Which of a model's classes a recording belongs to, and how likely each of them is.</summary>
public sealed class Classification
{
    /// <param name="labels">The classes.</param>
    /// <param name="probabilities">One for each class, summing to 1. Of equals, the first wins.</param>
    internal Classification(IReadOnlyList<string> labels, IReadOnlyList<float> probabilities)
    {
        var ranked = new OrderedDictionary<string, double>(labels
            .Select((label, index) => KeyValuePair.Create(label, (double)probabilities[index]))
            .OrderByDescending(entry => entry.Value));
        Label = ranked.Keys.FirstOrDefault();
        Probabilities = new ReadOnlyDictionary<string, double>(ranked);
    }

    /// <summary>The likeliest class, or null when there was nothing to hear.</summary>
    public string? Label { get; }

    /// <summary>
    /// The probability of each class, likeliest first. They sum to 1; there are none when there was nothing to hear.
    /// </summary>
    public IReadOnlyDictionary<string, double> Probabilities { get; }

    /// <summary>The probability of <see cref="Label"/>, or 0 when there is none.</summary>
    public double Probability => Label is null ? 0 : Probabilities[Label];

    /// <summary>The answer when there was nothing to hear.</summary>
    internal static Classification Silence { get; } = new([], []);
}
