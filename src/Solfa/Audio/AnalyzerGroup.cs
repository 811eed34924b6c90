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
    private readonly List<IMember> _members = [];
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
        var member = new Member<TResult>(_work.Open(), create);
        _members.Add(member);
        _work.Add(member.Queue, member.Create);
        return member.Answer;
    }

    /// <summary>Reads the whole source into every analyser, and gives its length in seconds. It throws what they throw.</summary>
    /// <exception cref="SolfaException">The audio is damaged beyond use.</exception>
    public double Run(AudioSource audio, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ThrowIfRun();
        _hasRun = true;
        _work.WorkUntilDone();
        List<IAudioSink> sinks = _members.ConvertAll<IAudioSink>(member =>
            _maxThreads > 1 ? new QueuedSink(member, _work, member.Queue) : member);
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

    private interface IMember : IAudioSink
    {
        int Queue { get; }

        void Finish();
    }

    /// <summary>Holds an analyser only until it has answered, since it may keep far more of a long recording than that.</summary>
    private sealed class Member<TResult>(int queue, Func<IAnalyzer<TResult>> create) : IMember
    {
        private IAnalyzer<TResult>? _analyzer;
        private StrongBox<TResult>? _answer;

        public int Queue => queue;

        public int SampleRate => _analyzer!.SampleRate;

        public void Create() => _analyzer = create();

        public void Write(ReadOnlySpan<float> samples) => _analyzer!.Write(samples);

        public void Finish() => (_answer, _analyzer) = (new(_analyzer!.Finish()), null);

        public TResult Answer() => (_answer ?? throw new InvalidOperationException("The group has not run.")).Value!;
    }
}
