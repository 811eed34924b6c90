using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>Runs several analysers side by side on one decode.</summary>
internal sealed class AnalyzerGroup(int maxThreads)
{
    private readonly List<(BackgroundSink Sink, Action Finish)> _members = [];

    private readonly TaskScheduler? _scheduler =
        maxThreads > 1 ? new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, maxThreads).ConcurrentScheduler : null;

    /// <summary>Adds an analyser, and gives a way to ask for its answer after <see cref="Run"/>.</summary>
    public Func<TResult> Add<TResult>(IAnalyzer<TResult> analyzer)
    {
        StrongBox<TResult>? answer = null;
        _members.Add((new BackgroundSink(analyzer, _scheduler), () => answer = new StrongBox<TResult>(analyzer.Finish())));
        return () => (answer ?? throw new InvalidOperationException("The group has not run.")).Value!;
    }

    /// <summary>Reads the whole source into every analyser, and gives its length in seconds.</summary>
    public double Run(AudioSource audio, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        double seconds = Pipeline.Feed(audio, [.. _members.Select(member => member.Sink)], progress, cancellationToken);
        Task.WhenAll(_members.Select(member => member.Sink.Finish(member.Finish))).GetAwaiter().GetResult();
        return seconds;
    }
}
