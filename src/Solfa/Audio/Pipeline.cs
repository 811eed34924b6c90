namespace Solfa;

/// <summary>The one way from a source to its analysers: decode once, mix to mono, resample once for each rate.</summary>
/// <example><code>float peak = Pipeline.Run(AudioFile.Open("song.mp3"), new Peak());</code></example>
public static class Pipeline
{
    /// <summary>Reads the whole source into one analyser and gives its answer.</summary>
    /// <exception cref="SolfaException">The audio is damaged beyond use.</exception>
    public static TResult Run<TResult>(
        AudioSource audio, IAnalyzer<TResult> analyzer, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(analyzer);
        Feed(audio, [analyzer], progress, cancellationToken);
        return analyzer.Finish();
    }

    /// <summary>Reads the whole source into every sink, reporting the share done, and gives its length in seconds.</summary>
    public static double Feed(
        AudioSource audio, IReadOnlyList<IAudioSink> sinks, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(audio);
        ArgumentNullException.ThrowIfNull(sinks);
        List<Branch> branches = BranchByRate(sinks, audio.SampleRate);
        var reader = new MonoReader(audio);
        long samples = 0;
        for (ReadOnlySpan<float> block = reader.ReadBlock(); !block.IsEmpty; block = reader.ReadBlock())
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (Branch branch in branches)
            {
                branch.Write(branch.Resampler.Process(block));
            }

            samples += block.Length;
            if (progress is not null && audio.ExpectedSeconds is > 0 and double expected)
            {
                progress.Report(Math.Min(1, samples / (expected * audio.SampleRate)));
            }
        }

        foreach (Branch branch in branches)
        {
            branch.Write(branch.Resampler.Flush());
        }

        progress?.Report(1);
        return (double)samples / audio.SampleRate;
    }

    /// <summary>Reads the whole source into memory, as mono samples at a rate of your choice.</summary>
    public static float[] ReadAll(AudioSource audio, int sampleRate) => Run(audio, new Collector(sampleRate));

    private static List<Branch> BranchByRate(IReadOnlyList<IAudioSink> sinks, int sourceRate)
    {
        List<Branch> branches = [];
        foreach (IAudioSink sink in sinks)
        {
            Branch? branch = branches.Find(other => other.Sinks[0].SampleRate == sink.SampleRate);
            if (branch is null)
            {
                branches.Add(branch = new Branch(new Resampler(sourceRate, sink.SampleRate), []));
            }

            branch.Sinks.Add(sink);
        }

        return branches;
    }

    private sealed record Branch(Resampler Resampler, List<IAudioSink> Sinks)
    {
        public void Write(ReadOnlySpan<float> samples)
        {
            foreach (IAudioSink sink in Sinks)
            {
                sink.Write(samples);
            }
        }
    }

    private sealed class Collector(int sampleRate) : IAnalyzer<float[]>
    {
        private readonly List<float> _samples = [];

        public int SampleRate => sampleRate;

        public void Write(ReadOnlySpan<float> samples) => _samples.AddRange(samples);

        public float[] Finish() => [.. _samples];
    }
}
