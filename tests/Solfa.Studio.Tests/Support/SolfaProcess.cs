using System.Diagnostics;

namespace Solfa.Studio.Tests;

/// <summary>The real command in a process of its own, which is killed when the test is done with it.</summary>
internal sealed class SolfaProcess(params string[] words) : IDisposable
{
    public Process Process { get; } = Process.Start(
        new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [typeof(Cli.Verb).Assembly.Location, .. words])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;

    /// <summary>The address that <c>solfa studio</c> prints.</summary>
    public async Task<Uri> ReadAddressAsync() => new((await Process.StandardOutput.ReadLineAsync())!.Split(' ')[^1]);

    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
        Process.Dispose();
    }
}
