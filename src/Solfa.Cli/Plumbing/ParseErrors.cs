using System.CommandLine;
using System.CommandLine.Parsing;

namespace Solfa.Cli;

/// <summary>Says what is wrong with a command line in a user's words, where the parser would use its own.</summary>
internal static class ParseErrors
{
    private const int MostTypingErrors = 2;

    public static string Describe(ParseResult arguments)
    {
        Command command = arguments.CommandResult.Command;
        ParseError error = arguments.Errors[0];
        return (arguments.UnmatchedTokens, error.SymbolResult) switch
        {
            ([['-', _, ..] word, ..], _) => UnknownOption(word, command),
            ([var word, ..], _) when command is not Verb => UnknownVerb(word, command),
            ([var word, ..], _) => $"'{command.Name}' has no use for '{word}'.",
            _ when command is not Verb => $"Name one of: {string.Join(", ", VerbsOf(command))}.",
            (_, ArgumentResult { Tokens: [], Parent: CommandResult } missing) => $"Give a {missing.Argument.Name}.",
            (_, OptionResult { Tokens: [], Implicit: false } empty) => $"{empty.Option.Name} needs a value.",
            _ => error.Message.ReplaceLineEndings(" ").Replace("\t", "", StringComparison.Ordinal),
        };
    }

    public static string UnknownOption(string word, Command? command) =>
        $"There is no option {word}.{Suggest(word, command?.Options.Select(option => option.Name) ?? [])}";

    private static string UnknownVerb(string word, Command command) => Path.Exists(word)
        ? $"A verb comes before the file, as in 'solfa analyze {word}'."
        : $"There is no verb '{word}'.{Suggest(word, VerbsOf(command))}";

    private static IEnumerable<string> VerbsOf(Command command) =>
        command.Subcommands.Where(verb => !verb.Hidden).Select(verb => verb.Name);

    private static string Suggest(string word, IEnumerable<string> names)
    {
        string typed = word.ToLowerInvariant();
        return names.MinBy(name => EditDistance(typed, name)) is { } nearest
            && EditDistance(typed, nearest) <= Math.Min(MostTypingErrors, typed.Length / 2)
            ? $" Did you mean '{nearest}'?"
            : "";
    }

    /// <summary>The fewest letters to add, drop or change to turn one word into another.</summary>
    private static int EditDistance(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int place = 1; place < row.Length; place++)
            {
                int byChange = diagonal + (letter == to[place - 1] ? 0 : 1);
                diagonal = row[place];
                row[place] = Math.Min(byChange, Math.Min(row[place], row[place - 1]) + 1);
            }
        }

        return row[^1];
    }
}
