using System.CommandLine;

namespace Solfa.Cli;

/// <summary>The options of <c>train</c> that set the published chord classifiers.</summary>
internal sealed class ChordTrainingSettings
{
    private static readonly ProfileTrainingOptions Published = new();

    private readonly Option<int?> _neighbors, _hiddenUnits, _epochs;

    public ChordTrainingSettings(Command verb)
    {
        _neighbors =
            Count("--neighbors", "how many of the nearest vote (K)", Published.Neighbors, ProfileTrainingOptions.MaxNeighbors);
        _hiddenUnits =
            Count("--hidden", "the units in each hidden layer", Published.HiddenUnits, ProfileTrainingOptions.MaxHiddenUnits);
        _epochs = Count("--epochs", "the most epochs of the network", Published.Epochs, ProfileTrainingOptions.MaxEpochs);

        Option<int?> Count(string name, string meaning, int usual, int most)
        {
            Option<int?> option = RangeOption.Whole(name, "N", $"For chords: {meaning}. {usual} by default.", 1, most);
            verb.Add(option);
            return option;
        }
    }

    /// <exception cref="UsageException">One is given for other features than chords.</exception>
    public ProfileTrainingOptions Read(ParseResult parsed, FeatureKind features)
    {
        if (features != FeatureKind.Chords
            && Array.Find([_neighbors, _hiddenUnits, _epochs], option => parsed.GetValue(option) is not null) is { } given)
        {
            throw new UsageException($"{given.Name} needs --features chords.");
        }

        return new ProfileTrainingOptions
        {
            Neighbors = parsed.GetValue(_neighbors) ?? Published.Neighbors,
            HiddenUnits = parsed.GetValue(_hiddenUnits) ?? Published.HiddenUnits,
            Epochs = parsed.GetValue(_epochs) ?? Published.Epochs,
        };
    }
}
