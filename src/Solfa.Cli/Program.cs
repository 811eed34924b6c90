using Solfa.Cli;

// The first Ctrl-C lets the verb stop in good order; a second one ends the process at once.
using var interrupted = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    press.Cancel = !interrupted.IsCancellationRequested;
    interrupted.Cancel();
};

return SolfaCommand.Run(args, Terminal.OfProcess(), interrupted.Token);

/// <summary>Declared, because ASP.NET Core would otherwise make it public.</summary>
internal sealed partial class Program;
