namespace Solfa.Cli;

/// <summary>The warnings of a verb that answers once for many recordings: shown as they come, and kept for its JSON.</summary>
internal sealed class WarningLog(Terminal terminal)
{
    private readonly List<string> _sentences = [];

    public IReadOnlyList<string> Sentences => _sentences;

    public void Add(string sentence)
    {
        _sentences.Add(sentence);
        terminal.Report(sentence);
    }

    /// <summary>Adds why a recording failed, or else its warnings.</summary>
    public void Add<TResult>(Outcome<TResult> outcome)
        where TResult : class
    {
        foreach (string sentence in outcome.Sentences)
        {
            Add($"{outcome.Path}: {sentence}");
        }
    }
}
