using System.Runtime.CompilerServices;

namespace Solfa;

/// <summary>All that is heard of a recording's harmony, frame by frame, before anything is decided.</summary>
internal sealed class ChordEvidence : IAudioSink
{
    private const int BandsPerTimbreBand = 6 * PitchBands.PerSemitone;
    private const int TimbreBands = PitchBands.Count / BandsPerTimbreBand;

    // The long window's middle lies this far before its frame's moment.
    private const double LongWindowSeconds = -0.15;

    private readonly ChordProbabilities _probabilities = new();
    private readonly NoteChroma _chroma = new();
    private readonly ChordFeatures _features;
    private readonly NetworkStream _network;
    private readonly Tensor _output;
    private long _samples;

    /// <param name="a4Hertz">The tuning, if it is known.</param>
    /// <param name="network">One that is still in training, in place of the bundled one.</param>
    public ChordEvidence(double? a4Hertz = null, ChordNetwork? network = null)
    {
        network ??= ChordNetwork.Bundled;
        _network = new NetworkStream(new Network(network.NonCausal), KeepChords);
        _output = _network.Output(network.NonCausal);
        _features = new ChordFeatures(Hear, a4Hertz);
    }

    public int SampleRate => ChordFeatures.SampleRate;

    /// <summary>The chord network's <see cref="ChordProbabilities.Values"/>.</summary>
    public FrameSeries Chords { get; } = new(ChordNetwork.OutputSize, ChordFeatures.HopSeconds);

    /// <summary>See <see cref="NoteChroma"/>.</summary>
    public FrameSeries Chroma { get; } = new(NoteChroma.Size, ChordFeatures.HopSeconds, LongWindowSeconds);

    /// <summary>The magnitude in each half octave.</summary>
    public FrameSeries Timbre { get; } = new(TimbreBands, ChordFeatures.HopSeconds, LongWindowSeconds);

    public LoneTune Tune { get; } = new();

    public double TuningHertz => _features.Tuning.OverallHertz;

    public double DurationSeconds => (double)_samples / SampleRate;

    public void Write(ReadOnlySpan<float> samples)
    {
        _samples += samples.Length;
        _features.Write(samples);
    }

    public void Flush()
    {
        _features.Flush();
        _network.Flush();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Hear(ChordFrame frame)
    {
        _network.Write(frame.Features);
        Span<float> chroma = stackalloc float[NoteChroma.Size], timbre = stackalloc float[TimbreBands];
        _chroma.Of(frame.Bands, chroma);
        Chroma.Add(chroma);
        Tune.Add(frame.ShortBands);
        for (int band = 0; band < timbre.Length; band++)
        {
            timbre[band] = Simd.Sum(frame.Bands.Slice(band * BandsPerTimbreBand, BandsPerTimbreBand));
        }

        Timbre.Add(timbre);
    }

    private void KeepChords(int column)
    {
        _probabilities.Read(_output, column);
        Chords.Add(_probabilities.Values);
    }
}
