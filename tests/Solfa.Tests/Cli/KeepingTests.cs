using System.Diagnostics;
using System.Runtime.Versioning;
using Solfa.Formats;

namespace Solfa.Tests;

/// <summary>Nothing of the user's own is lost to an output.</summary>
public sealed class KeepingTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_recording_is_moved_aside_once_and_our_own_output_is_replaced_quietly()
    {
        byte[] mine = File.ReadAllBytes(_folder.WriteWav("a.wav", Signals.Sine(220, 0.3)));

        CliRun first = CliRun.WithInput(mine, "pitch", "-", "-o", _folder["a.wav"]);
        CliRun second = CliRun.Of("tone", "C4", "-o", _folder["a.wav"]);

        Assert.Contains("a.kept.wav", first.Error);
        Assert.Equal((0, 0, ""), (first.Status, second.Status, second.Error));
        Assert.Equal(mine, File.ReadAllBytes(_folder["a.kept.wav"]));
        Assert.Equal(2, Directory.GetFiles(_folder.Root).Length);
    }

    [Theory]
    [InlineData("song.txt", "#TITLE:Mine\n#BPM:100\n: 0 1 0 la", true)]
    [InlineData("tune.txt", "X:1\nK:D\nDEF", true)]
    [InlineData("model", "fLaC and so on", true)]
    [InlineData("set.M3U", "a.mp3", true)]
    [InlineData("labels.txt", "0.0\t1.0\tA4", false)]
    public void Scores_and_playlists_are_known_by_name_or_content(string name, string content, bool isKept)
    {
        File.WriteAllText(_folder[name], content);

        string? kept = AtomicFile.Write(_folder[name], stream => stream.Write("new"u8));

        Assert.Equal(isKept ? content : null, kept is null ? null : File.ReadAllText(kept));
    }

    [Fact]
    public void Our_output_is_the_users_own_once_it_is_edited_and_no_kept_file_is_replaced()
    {
        foreach (string expected in (string[])["a.kept.cho", "a.kept-2.cho"])
        {
            Assert.Null(AtomicFile.Write(_folder["a.cho"], stream => stream.Write("[C]"u8)));
            File.AppendAllText(_folder["a.cho"], "my words");

            Assert.Equal(expected, Path.GetFileName(AtomicFile.Write(_folder["a.cho"], stream => stream.Write("[G]"u8))));
        }
    }

    [Fact]
    [UnsupportedOSPlatform("windows")]
    public void A_file_keeps_its_mode_and_a_link_stays_a_link()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no modes.");
        File.WriteAllText(_folder["real/out.csv"], "old");
        File.SetUnixFileMode(_folder["real/out.csv"], UnixFileMode.UserRead | UnixFileMode.UserWrite);
        File.CreateSymbolicLink(_folder["link.csv"], "real/out.csv");

        AtomicFile.Write(_folder["link.csv"], stream => stream.Write("new"u8));

        Assert.Equal("new", File.ReadAllText(_folder["real/out.csv"]));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(_folder["real/out.csv"]));
    }

    [Fact]
    public void A_pipe_in_a_folder_is_passed_over_and_counted()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no pipes in folders.");
        _folder.WriteWav("IMG_1.MOV", Signals.Sine(220, 0.3));
        File.WriteAllText(_folder["cover.jpg"], "");
        Run("mkfifo", _folder["pipe.wav"]);

        var run = CliRun.Of("pitch", _folder.Root, "--json");

        Assert.Equal(_folder["IMG_1.MOV"], run.Json.GetProperty("file").GetString());
        Assert.Contains("2 files that Solfa does not take for audio (1 .jpg, 1 pipe or device)", run.Error);
    }

    [Fact]
    public void A_process_that_is_told_to_end_leaves_no_temporary_file()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        string tool = Path.Combine(AppContext.BaseDirectory, "Solfa.Cli.dll");
        using var solfa =
            Process.Start("dotnet", [tool, "tone", "C4", "E4", "G4", "--seconds", "3600", "-o", _folder["long.wav"]]);
        SpinWait.SpinUntil(() => solfa.HasExited || Directory.GetFiles(_folder.Root).Length > 0);

        Run("sh", "-c", $"kill -TERM {solfa.Id}");
        solfa.WaitForExit();

        Assert.Equal(143, solfa.ExitCode);
        Assert.Empty(Directory.GetFiles(_folder.Root));
    }

    [Theory]
    [InlineData("Solfa.Cli", "OutputFiles.cs")]
    [InlineData("Solfa.Studio")]
    public void Nothing_can_move_a_file_aside_without_saying_so(string project, params string[] callers) => Assert.Equal(
        callers,
        Directory.GetFiles(Path.Combine(SharedData.RepositoryRoot, "src", project), "*.cs", SearchOption.AllDirectories)
            .Where(path => File.ReadAllText(path).Contains("AtomicFile.Write(", StringComparison.Ordinal))
            .Select(Path.GetFileName));

    private static void Run(string program, params string[] arguments)
    {
        using var process = Process.Start(program, arguments);
        process.WaitForExit();
    }
}
