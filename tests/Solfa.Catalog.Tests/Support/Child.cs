using System.Collections.Concurrent;
using System.Diagnostics;
using Solfa.Cli;

namespace Solfa.Catalog.Tests;

/// <summary>A process that a test started, and that ends with the test.</summary>
internal sealed class Child : IDisposable
{
    /// <summary>Reached only when something hangs, however busy the machine is.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly ConcurrentQueue<string> _lines = [];

    public Child(params IReadOnlyList<string> command)
    {
        Process = Process.Start(new ProcessStartInfo(command[0], command.Skip(1))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        Process.OutputDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        Process.ErrorDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        Process.BeginOutputReadLine();
        Process.BeginErrorReadLine();
    }

    public Process Process { get; }

    /// <summary>Standard output and standard error so far.</summary>
    public string Output => string.Join('\n', _lines);

    public static Child Solfa(params string[] words) => new([.. ThisTool.Command, .. words]);

    public Task UntilItSaysAsync(string text) => UntilAsync(() => Output.Contains(text, StringComparison.Ordinal));

    /// <summary>Waits for something that the process is to bring about, and fails if it ends first.</summary>
    public async Task UntilAsync(Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); await Task.Delay(50))
        {
            Assert.True(clock.Elapsed < Patience, $"It hangs after saying: {Output}");
            if (Process.HasExited)
            {
                await EndAsync();
                Assert.True(condition(), $"It ended after saying: {Output}");
            }
        }
    }

    public async Task<int> EndAsync()
    {
        await Process.WaitForExitAsync().WaitAsync(Patience);
        return Process.ExitCode;
    }

    public void Dispose()
    {
        Process.Kill(entireProcessTree: true);
        Process.WaitForExit();
        Process.Dispose();
    }
}
