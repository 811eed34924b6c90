namespace Solfa.Cli;

internal sealed class GenreVerb() : ClassifyingVerb("genre", "Tell the genre of music.", ClassifierOptions.ForGenre)
{
    protected override string NoAnswer => "nothing to hear that has a genre";
}
