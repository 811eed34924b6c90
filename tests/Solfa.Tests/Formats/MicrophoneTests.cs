using System.Diagnostics;
using Solfa.Cli;
using Solfa.Formats;

namespace Solfa.Tests;

/// <summary>
/// The real tool, against a PulseAudio server of the test's own whose microphone hears a sine, and against none.
/// </summary>
public sealed class MicrophoneTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly TempFolder _folder = new();
    private readonly List<Process> _started = [];

    public void Dispose()
    {
        foreach (Process process in _started)
        {
            process.Kill();
            process.WaitForExit();
            process.Dispose();
        }

        _folder.Dispose();
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(7, true)]
    [InlineData(14, false)]
    public void Every_backend_but_miniaudios_pretend_one_is_a_sound_system(int backend, bool expected) =>
        Assert.Equal(expected, Microphone.IsSoundSystem(backend));

    [Fact]
    public async Task Listen_hears_the_default_source()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "PulseAudio is Linux's.");
        OutsideTools.Run("pulseaudio", "--version");
        Start(
            "pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=false", "--disable-shm", "-L",
            "module-sine-source frequency=440",
            "-L", $"module-native-protocol-unix auth-anonymous=1 socket={_folder["socket"]}");
        for (var clock = Stopwatch.StartNew(); !File.Exists(_folder["socket"]); await Task.Delay(50))
        {
            Assert.True(clock.Elapsed < Patience, "PulseAudio does not start.");
        }

        Process listener = Start([.. ThisTool.Command, "listen", "--json"]);

        string? line = "";
        for (int readings = 0; readings < 200 && line?.Contains("\"A4\"", StringComparison.Ordinal) == false; readings++)
        {
            line = await listener.StandardOutput.ReadLineAsync().WaitAsync(Patience);
        }

        Assert.Contains("\"note\":\"A4\"", line);
    }

    [Fact]
    public async Task Listen_says_so_where_there_is_no_sound_system()
    {
        Assert.SkipWhen(!OperatingSystem.IsLinux() || Directory.Exists("/dev/snd"), "This machine may have a microphone.");

        Process listener = Start([.. ThisTool.Command, "listen"]);

        Assert.Contains("No microphone was found", await listener.StandardError.ReadToEndAsync().WaitAsync(Patience));
    }

    private Process Start(params string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
                { ["HOME"] = _folder.Root, ["XDG_RUNTIME_DIR"] = _folder.Root, ["PULSE_SERVER"] = $"unix:{_folder["socket"]}" },
        };
        _started.Add(Process.Start(start)!);
        _started[^1].StandardInput.Close();
        return _started[^1];
    }
}
