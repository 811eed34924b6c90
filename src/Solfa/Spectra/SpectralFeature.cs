namespace Solfa;

/// <summary>Turns one frame's power spectrum into its values. It may remember earlier frames.</summary>
/// <param name="power">The squared magnitude of each bin.</param>
/// <param name="values">Takes <see cref="SpectralFeature.Size"/> values.</param>
public delegate void FrameTransform(ReadOnlySpan<float> power, Span<float> values);

/// <summary>
/// Values that are drawn from each frame's spectrum. An instance is only their settings, so threads may share it. Settings that
/// make no sense throw <see cref="ArgumentException"/> when it is first used. Derive from it for a feature of your own.
/// </summary>
public abstract record SpectralFeature
{
    /// <summary>The rate that recordings are resampled to, and that streams must be written at.</summary>
    public int SampleRate { get; init; } = 22_050;

    /// <summary>The size, hop and window of the frames.</summary>
    public StftOptions Frames { get; init; } = new();

    /// <summary>The values in each frame.</summary>
    public abstract int Size { get; }

    /// <summary>The time from one frame to the next. The first is centred on the start.</summary>
    public double HopSeconds => (double)Frames.Hop / SampleRate;

    /// <summary>The frequency from one bin of the spectrum to the next.</summary>
    public double BinHertz => (double)SampleRate / Frames.FrameSize;

    /// <summary>Reads a recording to its end, and gives the values of all its frames.</summary>
    /// <exception cref="SolfaException">The audio is damaged beyond use.</exception>
    public FeatureMatrix Extract(
        AudioSource audio, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Pipeline.Run(audio, CreateAnalyzer(), progress, cancellationToken);

    /// <summary>Makes the analyser behind <see cref="Extract"/>, to share a decode with others.</summary>
    public IAnalyzer<FeatureMatrix> CreateAnalyzer() => new Collector(this);

    /// <summary>Makes the step from spectrum to values, for one stream.</summary>
    public abstract FrameTransform CreateTransform();

    private sealed class Collector : IAnalyzer<FeatureMatrix>
    {
        private readonly List<float> _values = [];
        private readonly SpectralFeature _feature;
        private readonly FeatureExtractor _stream;

        public Collector(SpectralFeature feature) =>
            (_feature, _stream) = (feature, new FeatureExtractor(feature, frame => _values.AddRange(frame)));

        public int SampleRate => _stream.SampleRate;

        public void Write(ReadOnlySpan<float> samples) => _stream.Write(samples);

        public FeatureMatrix Finish()
        {
            _stream.Flush();
            return new FeatureMatrix([.. _values], _feature.Size, _feature.HopSeconds);
        }
    }
}
