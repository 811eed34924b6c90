using System.Runtime.InteropServices;
using Solfa.Cli;
using Solfa.Formats;

string[] words = args is [] && Desktop.HasStartedUs ? ["studio"] : args;
if (NativeBuilds.HandOver(words) is { } status)
{
    return status;
}

using var console = Utf8Console.OfProcess();

// The first Ctrl-C lets the verb stop in good order; a second one ends the process at once.
using var interrupted = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    press.Cancel = !interrupted.IsCancellationRequested;
    interrupted.Cancel();
    if (!press.Cancel)
    {
        AtomicFile.AbandonAll();
        console.Dispose();
    }
};

// These end the process where it stands, which must leave no temporary file.
using var terminated = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => AtomicFile.AbandonAll());
using var hungUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => AtomicFile.AbandonAll());

return SolfaCommand.Run(words, Terminal.OfProcess(), interrupted.Token);

/// <summary>Declared, because ASP.NET Core would otherwise make it public.</summary>
internal sealed partial class Program;
