namespace Solfa.Cli;

internal sealed class EvalClassifyVerb() : ClassifierEvaluationVerb(
    "classify", "Measure a model of your own against labelled recordings.", ClassifierOptions.ForModel);
