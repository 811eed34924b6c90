using System.CommandLine;
using Solfa.Catalog;

namespace Solfa.Cli;

/// <summary>The options that narrow a search.</summary>
internal sealed class FilterOptions
{
    private readonly Option<string?> _genre, _key, _tempo;

    public FilterOptions(Command verb)
    {
        _genre = Declare(verb, "--genre", "NAME", "Only this genre, such as jazz.");
        _key = Declare(verb, "--key", "KEY", "Only this key, such as Bb or F#m.");
        _tempo = Declare(verb, "--tempo", "RANGE", "Only these beats a minute: 118-126, 140.., ..80, or 120 for within 2%.");
    }

    public TrackFilter Read(ParseResult parsed, string? words = null) => LibraryOptions.Read(() =>
        TrackFilter.Parse(parsed.GetValue(_genre), parsed.GetValue(_key), parsed.GetValue(_tempo), words));

    private static Option<string?> Declare(Command verb, string name, string valueName, string description)
    {
        var option = new Option<string?>(name) { Description = description, HelpName = valueName };
        verb.Add(option);
        return option;
    }
}
