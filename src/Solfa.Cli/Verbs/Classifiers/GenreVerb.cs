namespace Solfa.Cli;

internal sealed class GenreVerb() : ClassifyingVerb("genre", "Tell the genre of music.", ClassifierOptions.ForGenre);
