namespace Solfa.Cli;

internal sealed class ClassifyVerb()
    : ClassifyingVerb(
        "classify", "Sort recordings with a model of your own: genres, instruments, birds.", ClassifierOptions.ForModel);
