namespace Solfa;

/// <summary>All that is heard of a recording's rhythm, frame by frame, before anything is decided.</summary>
internal sealed class BeatEvidence : IAudioSink
{
    private readonly BlockList<float> _beatProbabilities = [];
    private readonly BlockList<float> _downbeatLogOdds = [];
    private readonly BeatFeatures _features;
    private readonly NetworkStream _network;
    private readonly Tensor _output;

    /// <param name="network">One that is still in training, in place of the bundled one.</param>
    public BeatEvidence(BeatNetwork? network = null)
    {
        network ??= BeatNetwork.Bundled;
        _network = new NetworkStream(network.Whole, Keep);
        _output = _network.Output(network.Output);
        _features = new BeatFeatures(column =>
        {
            Onsets.Add(BeatFeatures.OnsetStrength(column));
            _network.Write(column);
        });
    }

    public int SampleRate => BeatFeatures.SampleRate;

    /// <summary>For each frame, the probability of a beat. Filled by <see cref="Flush"/>.</summary>
    public float[] BeatProbabilities { get; private set; } = [];

    /// <summary>For each frame, the log odds that a beat there would start a bar.</summary>
    public IReadOnlyList<float> DownbeatLogOdds => _downbeatLogOdds;

    public TempoCurve Tempos { get; } = new();

    public OnsetCurve Onsets { get; } = new();

    public void Write(ReadOnlySpan<float> samples) => _features.Write(samples);

    public void Flush()
    {
        _features.Flush();
        _network.Flush();
        BeatProbabilities = _beatProbabilities.ToArray();
    }

    private void Keep(int column)
    {
        if (_beatProbabilities.Count % TempoCurve.FramesPerStep == 0)
        {
            Span<float> tempos = stackalloc float[BeatNetwork.TempoBins];
            BeatNetwork.ReadTempo(_output, column, tempos);
            Tempos.Add(tempos);
        }

        _beatProbabilities.Add(LogOdds.ToProbability(_output[0, BeatNetwork.BeatChannel, column]));
        _downbeatLogOdds.Add(_output[0, BeatNetwork.DownbeatChannel, column]);
    }
}
