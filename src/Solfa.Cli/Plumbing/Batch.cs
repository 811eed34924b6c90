namespace Solfa.Cli;

/// <summary>What came of one recording: a result, or else a sentence on why not.</summary>
internal sealed record Outcome<TResult>(string Path, TResult? Result, string? Error, IReadOnlyList<string> Warnings)
    where TResult : class
{
    /// <summary>What the user is told of it: why it failed, or else its warnings.</summary>
    public IReadOnlyList<string> Sentences => Error is { } error ? [error] : Warnings;
}

/// <summary>
/// Analyses recordings side by side and hands over their outcomes in order. One that fails does not stop the rest.
/// </summary>
internal sealed class Batch(Terminal terminal, int jobs, CancellationToken cancellationToken)
{
    /// <summary>Runs the batch, and tells whether every recording gave a result.</summary>
    /// <param name="paths">The recordings.</param>
    /// <param name="analyze">Called on several threads at once.</param>
    /// <param name="present">Called on this thread, in the order of the paths, while the progress bar is away.</param>
    public bool Run<TResult>(IReadOnlyList<string> paths, Func<Recording, TResult> analyze, Action<Outcome<TResult>> present)
        where TResult : class
    {
        using var bar = new ProgressBar(terminal);
        var progress = new SharedProgress(bar, paths.Count);
        int width = Math.Clamp(paths.Count, 1, jobs);
        Outcome<TResult> AnalyzeOne(string path) => Analyze(path, analyze, jobs / width, progress.ForOne());

        bool allFine = true;
        foreach (Outcome<TResult> outcome in width == 1 ? paths.Select(AnalyzeOne) : SideBySide(paths, AnalyzeOne, width))
        {
            allFine &= outcome.Error is null;
            bar.Interrupt(() => present(outcome));
        }

        return allFine;
    }

    private IEnumerable<T> SideBySide<T>(IReadOnlyList<string> paths, Func<string, T> work, int width)
    {
        TaskScheduler scheduler = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, width).ConcurrentScheduler;
        var running = new Queue<Task<T>>();
        foreach (string path in paths)
        {
            running.Enqueue(
                Task.Factory.StartNew(() => work(path), cancellationToken, TaskCreationOptions.HideScheduler, scheduler));

            // A few more than can run keeps the cores busy behind a long file, without piling up results.
            if (running.Count == (2 * width) - 1)
            {
                yield return running.Dequeue().GetAwaiter().GetResult();
            }
        }

        while (running.TryDequeue(out Task<T>? task))
        {
            yield return task.GetAwaiter().GetResult();
        }
    }

    private Outcome<TResult> Analyze<TResult>(
        string path, Func<Recording, TResult> analyze, int maxThreads, IProgress<double> progress)
        where TResult : class
    {
        cancellationToken.ThrowIfCancellationRequested();
        try
        {
            using var recording =
                new Recording(path, () => InputFiles.Open(path, terminal), maxThreads, progress, cancellationToken);
            return new Outcome<TResult>(path, analyze(recording), null, recording.Warnings);
        }
        catch (Exception error) when (error is not (OperationCanceledException or UsageException))
        {
            return new Outcome<TResult>(path, null, Failure.Describe(error), []);
        }
        finally
        {
            progress.Report(1);
        }
    }

    /// <summary>Sums the progress of several recordings into one bar.</summary>
    private sealed class SharedProgress(ProgressBar bar, int recordings)
    {
        private const long Ticks = 1 << 20;
        private long _doneTicks;

        public IProgress<double> ForOne() => new Part(this);

        private void Advance(long ticks) => bar.Report((double)Interlocked.Add(ref _doneTicks, ticks) / Ticks / recordings);

        private sealed class Part(SharedProgress whole) : IProgress<double>
        {
            private long _ticks;

            public void Report(double value)
            {
                long ticks = (long)(value * Ticks);
                whole.Advance(ticks - Interlocked.Exchange(ref _ticks, ticks));
            }
        }
    }
}
