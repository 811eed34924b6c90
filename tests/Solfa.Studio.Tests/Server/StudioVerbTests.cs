namespace Solfa.Studio.Tests;

public sealed class StudioVerbTests
{
    [Fact]
    public async Task A_taken_port_gives_way_to_another_and_is_mentioned()
    {
        using var first = new RunningStudio();
        int taken = first.Server.Address.Port;

        using var solfa = new SolfaProcess("studio", "--no-open", "--port", $"{taken}", "--data", first.Folder["second"]);

        Uri address = await solfa.ReadAddressAsync();
        Assert.Equal($"solfa: Port {taken} is taken, so the studio uses {address.Port}.",
            await solfa.Process.StandardError.ReadLineAsync());
        using HttpClient client = RunningStudio.ClientOf(address);
        Assert.Contains("<title>Solfa", await client.GetStringAsync("/"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_data_folder_that_cannot_be_made_gets_one_sentence()
    {
        Prerequisites.RequirePages();
        using var folder = new TempFolder();
        File.WriteAllText(folder["file"], "");

        CliRun run = CliRun.Of("studio", "--no-open", "--port", "0", "--data", folder["file"]);

        Assert.Equal(1, run.Status);
        Assert.EndsWith("cannot be made: choose another with --data.\n", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Other_verbs_load_no_web_server()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It reads /proc.");
        using var solfa = new SolfaProcess("pitch", "-");

        // More than a pipe holds, so the verb is at work once this returns; and not all, so it has not ended.
        await solfa.Process.StandardInput.BaseStream.WriteAsync(Signals.Silence(10).AsWav().AsMemory(0, 500_000));

        string loaded = await File.ReadAllTextAsync($"/proc/{solfa.Process.Id}/maps");
        Assert.Contains("Solfa.Formats.dll", loaded, StringComparison.Ordinal);
        Assert.DoesNotContain("AspNetCore", loaded, StringComparison.Ordinal);
        Assert.DoesNotContain("Solfa.Studio.dll", loaded, StringComparison.Ordinal);
    }
}
