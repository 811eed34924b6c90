using System.ComponentModel;
using System.Diagnostics;

namespace Solfa.Catalog;

/// <summary>A child process that reads one file at a time, so that a decoder which crashes or hangs harms nothing else.</summary>
internal sealed class AnalysisProcess : IDisposable
{
    // A process that waits on a dead network drive does not even die.
    private static readonly TimeSpan LongestEnd = TimeSpan.FromSeconds(2);

    private readonly Process _process;

    private AnalysisProcess(Process process) => _process = process;

    /// <param name="toolCommand">The program and arguments that run the solfa command.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <exception cref="SolfaException">It does not start, or is another version of Solfa.</exception>
    public static async Task<AnalysisProcess> StartAsync(IReadOnlyList<string> toolCommand, CancellationToken cancellationToken)
    {
        var child = new AnalysisProcess(Launch(toolCommand));
        try
        {
            string? model = await child._process.StandardOutput.ReadLineAsync(cancellationToken).ConfigureAwait(false);
            cancellationToken.ThrowIfCancellationRequested();
            return model == TrackAnalyzer.Model
                ? child
                : throw new SolfaException(
                    FailureCause.Unavailable,
                    $"Cannot analyse with {toolCommand[0]}: it does not start, or is not this version of Solfa.");
        }
        catch
        {
            child.Dispose();
            throw;
        }
    }

    /// <summary>The answer, or null if the process has died.</summary>
    /// <exception cref="TimeoutException">There was none within the limit.</exception>
    public async Task<TrackAnswer?> AskAsync(TrackRequest request, TimeSpan limit, CancellationToken cancellationToken)
    {
        try
        {
            await _process.StandardInput.WriteLineAsync(request.ToLine().AsMemory(), cancellationToken).ConfigureAwait(false);
            string? line = await _process.StandardOutput.ReadLineAsync(CancellationToken.None).AsTask()
                .WaitAsync(limit, cancellationToken).ConfigureAwait(false);

            // A process that dies while it writes leaves part of a line.
            return line is null ? null : TrackAnswer.Parse(line);
        }
        catch (Exception error) when (error is IOException or System.Text.Json.JsonException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit(LongestEnd);
        _process.Dispose();
    }

    private static Process Launch(IReadOnlyList<string> toolCommand)
    {
        try
        {
            Process process = Process.Start(new ProcessStartInfo(toolCommand[0], [.. toolCommand.Skip(1), AnalysisServer.Verb])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardInputEncoding = System.Text.Encoding.ASCII,
                CreateNoWindow = true,

                // A process that is killed would leave the debugger's pipes behind.
                Environment = { ["DOTNET_EnableDiagnostics"] = "0" },
            })!;

            // What a crash prints is of no use to a user, but must be read for the process to end.
            process.BeginErrorReadLine();
            return process;
        }
        catch (Win32Exception error)
        {
            throw new SolfaException(
                FailureCause.Unavailable, $"Cannot analyse with {toolCommand[0]}: the program cannot be started.", error);
        }
    }
}
