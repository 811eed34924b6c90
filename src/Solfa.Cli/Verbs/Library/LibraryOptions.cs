using System.CommandLine;
using Solfa.Catalog;

namespace Solfa.Cli;

/// <summary>Options that the library's verbs share.</summary>
internal static class LibraryOptions
{
    private const int MaxCount = 1_000_000;

    public static Option<string> Database() => new("--db")
    {
        Description = "The music library's index.",
        HelpName = "PATH",
        DefaultValueFactory = _ => MusicLibrary.DefaultName,
    };

    public static Option<string?> Cluster(string description) =>
        new("--cluster") { Description = description, HelpName = "REDIS" };

    public static Option<bool> Relative() =>
        new("--relative") { Description = "Start a playlist's paths from its own folder, so that it travels with the music." };

    public static Argument<string[]> Words() => new("WORD")
    {
        Description = "Only tracks with all these words in their tags or paths.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    /// <exception cref="UsageException">A word is a mistyped option.</exception>
    public static string Join(string[]? words, Command verb) => words?.FirstOrDefault(word => word is ['-', _, ..]) is { } unknown
        ? throw new UsageException(ParseErrors.UnknownOption(unknown, verb))
        : string.Join(' ', words ?? []);

    public static Option<string?> SecretFile() => new("--secret-file")
    {
        Description = "A file with the cluster's shared secret, in place of the variable SOLFA_CLUSTER_SECRET.",
        HelpName = "PATH",
    };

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
