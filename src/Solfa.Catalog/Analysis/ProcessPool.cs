using System.Collections.Concurrent;

namespace Solfa.Catalog;

/// <summary>Reads files in child processes, which it starts when they are needed and replaces when they die.</summary>
/// <param name="toolCommand">The program and arguments that run the solfa command.</param>
/// <param name="size">The most files to read at once.</param>
internal sealed class ProcessPool(IReadOnlyList<string> toolCommand, int size) : ITrackReader, IDisposable
{
    // A process can die through no fault of its file: of Ctrl-C, or of a lack of memory.
    private const int Attempts = 2;

    private const double LeastMinutes = 2;
    private const double MostMinutes = 60;
    private const double SlowestBytesPerMinute = 3e6;

    private readonly ConcurrentStack<AnalysisProcess> _idle = [];
    private readonly SemaphoreSlim _vacancies = new(size);

    /// <summary>How long a file of so many bytes may take before the decoder counts as hung.</summary>
    public Func<long, TimeSpan> TimeLimit { get; init; } =
        bytes => TimeSpan.FromMinutes(Math.Min(MostMinutes, LeastMinutes + (bytes / SlowestBytesPerMinute)));

    public async Task<TrackAnswer> AskAsync(TrackRequest request, CancellationToken cancellationToken)
    {
        await _vacancies.WaitAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            for (int attempt = 0; attempt < Attempts; attempt++)
            {
                if (await TryAsync(request, mayReuse: attempt == 0, cancellationToken).ConfigureAwait(false) is { } answer)
                {
                    return answer;
                }
            }

            return Blame(request, "The file crashed the decoder.");
        }
        catch (TimeoutException)
        {
            return Blame(request, "Reading the file took far too long, and was stopped.");
        }
        finally
        {
            _vacancies.Release();
        }
    }

    /// <summary>Ends the idle processes. Busy ones end when their requests are cancelled.</summary>
    public void Dispose()
    {
        while (_idle.TryPop(out AnalysisProcess? process))
        {
            process.Dispose();
        }
    }

    /// <summary>Hashing runs no decoder, so what goes wrong there is not the fault of the file's content.</summary>
    private static TrackAnswer Blame(TrackRequest request, string reason) => request.Step == TrackStep.Analyze
        ? TrackAnswer.BadFile(reason)
        : new TrackAnswer(Obstacle: "The file could not be read to its end.");

    private async Task<TrackAnswer?> TryAsync(TrackRequest request, bool mayReuse, CancellationToken cancellationToken)
    {
        AnalysisProcess process = mayReuse && _idle.TryPop(out AnalysisProcess? idle)
            ? idle
            : await AnalysisProcess.StartAsync(toolCommand, cancellationToken).ConfigureAwait(false);
        TrackAnswer? answer = null;
        try
        {
            answer = await process.AskAsync(request, TimeLimit(request.Size), cancellationToken).ConfigureAwait(false);
            return answer;
        }
        finally
        {
            if (answer is null)
            {
                process.Dispose();
            }
            else
            {
                _idle.Push(process);
            }
        }
    }
}
