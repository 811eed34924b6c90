using System.CommandLine;
using System.Globalization;

namespace Solfa.Cli;

/// <summary>Parses a command line, runs its verb, and turns every outcome into an exit status and never a stack trace.</summary>
internal static class SolfaCommand
{
    public static int Run(string[] words, Terminal terminal, CancellationToken cancellationToken = default)
    {
        // The tool itself runs without locales; this holds the same promise for any other host.
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

        words = words switch
        {
            [] => ["--help"],
            ["help", .. var verb] => [.. verb, "--help"],
            ["version"] => ["--version"],
            _ => words,
        };

        // Response files are off because a recording's name may start with "@".
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult arguments = VerbList.CreateRoot(words[0]).Parse(words, configuration);
        try
        {
            int status = Dispatch(arguments, terminal, cancellationToken);
            terminal.Out.Flush();
            return status;
        }
        catch (UsageException error)
        {
            Command verb = arguments.CommandResult.Command;
            string path = string.Join(' ', verb.Parents.Append(verb).Select(command => command.Name).Prepend("solfa").Distinct());
            terminal.Report(error.Message);
            terminal.Error.WriteLine($"Try '{path} --help'.");
            return ExitStatus.WrongUsage;
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            return ExitStatus.Interrupted;
        }
        catch (Exception error)
        {
            terminal.Report(Failure.Describe(error));
            return ExitStatus.InputFailed;
        }
    }

    private static int Dispatch(ParseResult arguments, Terminal terminal, CancellationToken cancellationToken)
    {
        if (arguments.Errors.Count > 0)
        {
            throw new UsageException(ParseErrors.Describe(arguments));
        }

        // Help and version are the parser's own actions.
        return arguments is { Action: null, CommandResult.Command: Verb verb }
            ? verb.Run(arguments, terminal, cancellationToken)
            : arguments.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error });
    }
}
