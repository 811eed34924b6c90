using Solfa.Catalog;

namespace Solfa.Cli;

/// <summary>What <c>index</c> and <c>worker</c> run in their child processes. It leaves Ctrl-C to its parent.</summary>
internal sealed class AnalysisServerVerb : Verb
{
    public AnalysisServerVerb()
        : base(AnalysisServer.Verb, "Read files for 'solfa index'.") => Hidden = true;

    protected override int Run()
    {
        using var requests = new StreamReader(Terminal.Input);
        AnalysisServer.Serve(requests, Terminal.Out);
        return ExitStatus.Success;
    }
}
