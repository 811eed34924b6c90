using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>Runs several analysers side by side on one decode.</summary>
internal sealed class AnalyzerGroup(int maxThreads)
{
    private readonly WorkQueues _work = new(maxThreads);
    private readonly List<Member> _members = [];

    /// <summary>The threads that the busiest analyser may use: decoding and the other analysers keep two busy.</summary>
    public int SpareThreads => Math.Max(1, maxThreads - 2);

    /// <summary>Adds an analyser, and gives a way to ask for its answer after <see cref="Run"/>.</summary>
    /// <param name="create">Makes it. That too is done side by side, because loading a model takes a while.</param>
    public Func<TResult> Add<TResult>(Func<IAnalyzer<TResult>> create)
    {
        var analyzer = new Lazy<IAnalyzer<TResult>>(create);
        StrongBox<TResult>? answer = null;
        var member = new Member(_work.Open(), Sink: () => analyzer.Value, Finish: () => answer = new(analyzer.Value.Finish()));
        _members.Add(member);
        _work.Add(member.Queue, () => member.Sink());
        return () => (answer ?? throw new InvalidOperationException("The group has not run.")).Value!;
    }

    /// <summary>Reads the whole source into every analyser, and gives its length in seconds.</summary>
    public double Run(AudioSource audio, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        _work.WorkUntilDone();
        List<IAudioSink> sinks =
            _members.ConvertAll(member => maxThreads > 1 ? new QueuedSink(member.Sink(), _work, member.Queue) : member.Sink());
        double seconds = Pipeline.Feed(audio, sinks, progress, cancellationToken);
        for (int index = 0; index < sinks.Count; index++)
        {
            (sinks[index] as QueuedSink)?.Flush();
            _work.Add(_members[index].Queue, _members[index].Finish);
        }

        _work.WorkUntilDone();
        return seconds;
    }

    private sealed record Member(int Queue, Func<IAudioSink> Sink, Action Finish);
}
