namespace Solfa;

/// <summary>
/// The default method for recordings: the network that looks ahead, and the likeliest path through its answers.
/// </summary>
internal sealed class NonCausalChordStream : IChordStream
{
    private const float ChangeCost = 6;

    // The network takes a slowly broken or fading chord for a lone note. In a chart, a likely chord serves better than none.
    private const float NoChordCost = 3;
    private const int LagFrames = 100;

    private readonly ChordProbabilities _probabilities = new();
    private readonly ChordFeatures _features;
    private readonly NetworkStream _network;
    private readonly Tensor _output;
    private readonly ChordStates _states;
    private readonly float[] _scores;
    private readonly Viterbi _path;
    private readonly Action<ChordReading> _onReading;
    private long _frames;

    public NonCausalChordStream(ChordOptions options, Action<ChordReading> onReading, ChordNetwork? network = null)
    {
        network ??= ChordNetwork.Bundled;
        _onReading = onReading;
        _states = new ChordStates(options.Vocabulary);
        _scores = new float[_states.Count];
        _network = new NetworkStream(new Network(network.NonCausal), Score);
        _output = _network.Output(network.NonCausal);
        _features = new ChordFeatures(frame => _network.Write(frame.Features), options.A4Hertz);
        _path = new Viterbi(new StickyTransitions(_states.Count, ChangeCost), LagFrames, Answer);
    }

    public TuningEstimator Tuning => _features.Tuning;

    public void Write(ReadOnlySpan<float> samples) => _features.Write(samples);

    public void Flush()
    {
        _features.Flush();
        _network.Flush();
        _path.Flush();
    }

    private void Score(int column)
    {
        _probabilities.Read(_output, column);
        _states.Score(_probabilities, _scores);
        _scores[ChordStates.NoChord] -= NoChordCost;
        _path.Write(_scores);
    }

    private void Answer(int state) => _onReading(
        new ChordReading(_frames++ * ChordFeatures.HopSeconds, _states[state], state != ChordStates.NoChord, confidence: 1));
}
