using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using Solfa.Studio;

namespace Solfa.Cli;

/// <summary>
/// <c>solfa studio</c>: the practice app. Only <see cref="Run"/> names its types, so no other verb loads a web server.
/// </summary>
internal sealed class StudioVerb : Verb
{
    private const int DefaultPort = 7440;

    private readonly Option<int?> _port;
    private readonly Option<bool> _noOpen;
    private readonly Option<string> _data, _database;

    public StudioVerb()
        : base("studio", "Open the practice app: songs, tuner, singing and chords in your browser.")
    {
        _port = Declare(RangeOption.Whole(
            "--port", "N", $"The port on 127.0.0.1; {DefaultPort} by default, 0 for any.", 0, IPEndPoint.MaxPort));
        _noOpen = Declare(new Option<bool>("--no-open") { Description = "Print the address without opening a browser." });
        _data = Declare(
            new Option<string>("--data") { Description = "The folder for your songs and practice history.", HelpName = "DIR" });
        _database = Declare(LibraryOptions.Database());
    }

    private static string DefaultDataFolder => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "solfa");

    protected override int Run()
    {
        var options = new StudioOptions(
            Parsed.GetValue(_port) ?? DefaultPort,
            Parsed.GetValue(_data) ?? DefaultDataFolder,
            Parsed.GetResult(_database) is { Implicit: false } ? Parsed.GetValue(_database) : null)
        { ToolCommand = ThisTool.Command };
        using var server = StudioServer.Start(options);
        if (options.Port != 0 && server.Address.Port != options.Port)
        {
            Terminal.Report($"Port {options.Port} is taken, so the studio uses {server.Address.Port}.");
        }

        Terminal.Out.WriteLine($"The studio is at {server.Address}");
        Terminal.Out.WriteLine($"Your history is kept in {Terminal.Printable(options.DataFolder)}. Press Ctrl-C to stop.");
        Terminal.Out.Flush();
        if (!Parsed.GetValue(_noOpen))
        {
            OpenBrowser(server.Address);
        }

        server.Wait(CancellationToken);
        return ExitStatus.Success;
    }

    private void OpenBrowser(Uri address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            Terminal.Report("No browser could be started: open that address yourself.");
        }
    }
}
