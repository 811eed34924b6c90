using System.CommandLine;
using Solfa.Catalog;

namespace Solfa.Cli;

/// <summary>Options that the library's verbs share.</summary>
internal static class LibraryOptions
{
    private const int MaxCount = 1_000_000;

    public static Option<string> Database() =>
        new("--db") { Description = "The music library's index.", HelpName = "PATH", DefaultValueFactory = _ => MusicLibrary.DefaultName };

    public static Option<string?> Cluster(string description) => new("--cluster") { Description = description, HelpName = "REDIS" };

    public static Option<bool> Verbose() => new("--verbose") { Description = "Show the cluster's own log." };

    public static Option<int?> Count(string description)
    {
        Option<int?> count = RangeOption.Whole("--count", "N", description, 1, MaxCount);
        count.Aliases.Add("-n");
        return count;
    }

    /// <summary>Reads an option's text, where a refusal means that the command line is wrong.</summary>
    public static T Read<T>(Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (SolfaException error)
        {
            throw new UsageException(error.Message);
        }
    }
}

/// <summary>The options that narrow a search.</summary>
internal sealed class FilterOptions
{
    private readonly Option<string?> _genre = new("--genre") { Description = "Only this genre, such as jazz.", HelpName = "NAME" };
    private readonly Option<string?> _key = new("--key") { Description = "Only this key, such as Bb or F#m.", HelpName = "KEY" };
    private readonly Option<string?> _tempo = new("--tempo")
    {
        Description = "Only these beats a minute: 118-126, 140.., ..80, or 120 for within 2% of it.",
        HelpName = "RANGE",
    };

    public FilterOptions(Command verb)
    {
        verb.Add(_genre);
        verb.Add(_key);
        verb.Add(_tempo);
    }

    public TrackFilter Read(ParseResult parsed, string? words = null) =>
        LibraryOptions.Read(() => FilterText.Parse(parsed.GetValue(_genre), parsed.GetValue(_key), parsed.GetValue(_tempo), words));
}
