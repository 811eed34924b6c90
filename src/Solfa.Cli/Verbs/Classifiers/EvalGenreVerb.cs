namespace Solfa.Cli;

internal sealed class EvalGenreVerb()
    : ClassifierEvaluationVerb("genre", "Measure 'genre' against labelled recordings.", ClassifierOptions.ForGenre);
