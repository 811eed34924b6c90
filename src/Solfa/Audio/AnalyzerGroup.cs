using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>Runs several analysers side by side on one decode.</summary>
/// <remarks>Each analyser gets its samples in order and on one thread at a time. A group runs once.</remarks>
/// <example><code>
/// var group = new AnalyzerGroup();
/// Func&lt;BeatTrack&gt; beats = group.Add(() => Beats.CreateAnalyzer());
/// Func&lt;FeatureMatrix&gt; mfcc = group.Add(new Mfcc().CreateAnalyzer);
/// group.Run(AudioFile.Open("song.mp3"));
/// Console.WriteLine($"{beats().BeatsPerMinute} bpm, {mfcc().FrameCount} frames");
/// </code></example>
public sealed class AnalyzerGroup
{
    private readonly List<Member> _members = [];
    private readonly WorkQueues _work;
    private readonly int _maxThreads;
    private bool _hasRun;

    /// <summary>Starts an empty group.</summary>
    /// <param name="maxThreads">The most threads to use; all cores by default. Results do not depend on it.</param>
    /// <exception cref="ArgumentOutOfRangeException">It is under 1.</exception>
    public AnalyzerGroup(int? maxThreads = null)
    {
        _maxThreads = maxThreads ?? Environment.ProcessorCount;
        ArgumentOutOfRangeException.ThrowIfLessThan(_maxThreads, 1, nameof(maxThreads));
        _work = new WorkQueues(_maxThreads);
    }

    /// <summary>The threads that the busiest analyser may use: decoding and the other analysers keep two busy.</summary>
    internal int SpareThreads => Math.Max(1, _maxThreads - 2);

    /// <summary>Adds an analyser, and gives a way to ask for its answer after <see cref="Run"/>.</summary>
    /// <param name="create">Makes it. That too is done side by side, because loading a model takes a while.</param>
    public Func<TResult> Add<TResult>(Func<IAnalyzer<TResult>> create)
    {
        ArgumentNullException.ThrowIfNull(create);
        ThrowIfRun();
        var analyzer = new Lazy<IAnalyzer<TResult>>(create);
        StrongBox<TResult>? answer = null;
        var member = new Member(_work.Open(), Sink: () => analyzer.Value, Finish: () => answer = new(analyzer.Value.Finish()));
        _members.Add(member);
        _work.Add(member.Queue, () => member.Sink());
        return () => (answer ?? throw new InvalidOperationException("The group has not run.")).Value!;
    }

    /// <summary>Reads the whole source into every analyser, and gives its length in seconds. It throws what they throw.</summary>
    /// <exception cref="SolfaException">The audio is damaged beyond use.</exception>
    public double Run(AudioSource audio, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ThrowIfRun();
        _hasRun = true;
        _work.WorkUntilDone();
        List<IAudioSink> sinks = _members.ConvertAll(member =>
            _maxThreads > 1 ? new QueuedSink(member.Sink(), _work, member.Queue) : member.Sink());
        double seconds = Pipeline.Feed(audio, sinks, progress, cancellationToken);
        for (int index = 0; index < sinks.Count; index++)
        {
            (sinks[index] as QueuedSink)?.Flush();
            _work.Add(_members[index].Queue, _members[index].Finish);
        }

        _work.WorkUntilDone();
        return seconds;
    }

    private void ThrowIfRun()
    {
        if (_hasRun)
        {
            throw new InvalidOperationException("The group has run already: make a new one for each recording.");
        }
    }

    private sealed record Member(int Queue, Func<IAudioSink> Sink, Action Finish);
}
