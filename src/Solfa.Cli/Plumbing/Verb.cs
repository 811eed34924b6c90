using System.CommandLine;

namespace Solfa.Cli;

/// <summary>One verb of the command line. Its constructor only declares options, because the help runs them all.</summary>
internal abstract class Verb(string name, string description) : Command(name, description)
{
    private (ParseResult Arguments, Terminal Terminal)? _call;

    protected ParseResult Parsed => Call.Arguments;

    protected Terminal Terminal => Call.Terminal;

    protected CancellationToken CancellationToken { get; private set; }

    private (ParseResult Arguments, Terminal Terminal) Call =>
        _call ?? throw new InvalidOperationException("The verb is not running.");

    public int Run(ParseResult arguments, Terminal terminal, CancellationToken cancellationToken)
    {
        (_call, CancellationToken) = ((arguments, terminal), cancellationToken);
        return Run();
    }

    /// <summary>Does the work and gives the exit status.</summary>
    /// <exception cref="UsageException">The options do not make sense together.</exception>
    protected abstract int Run();

    /// <summary>Adds an option to this verb and hands it back.</summary>
    protected Option<T> Declare<T>(Option<T> option)
    {
        Add(option);
        return option;
    }
}
