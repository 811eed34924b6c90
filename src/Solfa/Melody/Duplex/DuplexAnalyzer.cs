using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Solfa;

/// <summary>Follows a sung melody with the published duplex network, or with one of its branches.</summary>
internal sealed class DuplexAnalyzer : IAnalyzer<PitchTrack>
{
    private const int BatchFrames = 96;
    private const int ContextFrames = HarmonicKernel.PatchFrames / 2;
    private const int ViterbiLagFrames = 64;
    private const float LeastProbability = 1e-12f;

    // The outputs and the transitions both know that "unvoiced" is the commonest state; counted twice, that swallows notes.
    private const float UnvoicedCost = 1.3f;

    // The counted transitions alone would hold a state too long.
    private const float OutputWeight = 1.5f;

    private readonly DuplexNetwork _network;
    private readonly DuplexFeatures _features;
    private readonly PitchGate _gate = new(DuplexFeatures.SampleRate, DuplexFeatures.FrameSamples);
    private readonly Workspace _workspace;
    private readonly DuplexBatch _batch;
    private readonly Viterbi? _viterbi;
    private readonly List<float> _pending = [];
    private readonly Queue<float> _levels = [];
    private readonly List<PitchFrame> _frames = [];
    private readonly float[] _scores = new float[DuplexStates.Count];
    private readonly float[] _recentProbabilities;
    private int _smoothedFrames;

    public DuplexAnalyzer(DuplexNetwork network, bool useViterbi)
    {
        _network = network;
        _features = new DuplexFeatures(network.Branches, Take);
        _workspace = new Workspace(network.Network, BatchFrames);
        _batch = new DuplexBatch(network, _workspace);
        _viterbi = useViterbi
            ? new Viterbi(new TransitionMatrix(DuplexStates.Count, network.Transitions), ViterbiLagFrames, Smooth)
            : null;
        _recentProbabilities = new float[(_viterbi?.MaxPendingFrames ?? 1) * DuplexStates.Count];
    }

    public int SampleRate => DuplexFeatures.SampleRate;

    public void Write(ReadOnlySpan<float> samples) => _features.Write(samples);

    public PitchTrack Finish()
    {
        _features.Flush();
        while (_levels.Count > 0)
        {
            Classify(Math.Min(BatchFrames, _levels.Count));
        }

        _viterbi?.Flush();
        return new PitchTrack(_frames.AsReadOnly(), DuplexFeatures.HopSeconds, _features.Seconds);
    }

    private Span<float> ProbabilitiesOf(int frame) => _recentProbabilities.AsSpan(
        frame % (_recentProbabilities.Length / DuplexStates.Count) * DuplexStates.Count, DuplexStates.Count);

    private void Take(ReadOnlySpan<float> features)
    {
        _pending.AddRange(features);
        _levels.Enqueue(_features.Rms);
        if (_levels.Count == BatchFrames + ContextFrames)
        {
            Classify(BatchFrames);
        }
    }

    private void Classify(int count)
    {
        int history = (_pending.Count / DuplexFeatures.Size) - _levels.Count;
        for (int column = 0; column < count; column++)
        {
            _batch.Write(column, CollectionsMarshal.AsSpan(_pending), history + column);
        }

        _workspace.Run();
        for (int column = 0; column < count; column++)
        {
            _workspace[_network.Logits].ReadColumn(column, _scores);
            AddFrame(_levels.Dequeue());
        }

        _pending.RemoveRange(0, Math.Max(0, history + count - ContextFrames) * DuplexFeatures.Size);
    }

    private void AddFrame(float rms)
    {
        Span<float> probabilities = ProbabilitiesOf(_frames.Count);
        TensorPrimitives.Subtract(_scores, TensorPrimitives.Max(_scores), _scores);
        TensorPrimitives.Max(_scores, MathF.Log(LeastProbability), _scores);
        TensorPrimitives.SoftMax(_scores, probabilities);
        int guess = TensorPrimitives.IndexOfMax(probabilities[..DuplexStates.Unvoiced]);
        float unvoiced = probabilities[DuplexStates.Unvoiced], hertz = DuplexStates.HertzNear(guess, probabilities);
        long position = (long)_frames.Count * DuplexFeatures.Hop;
        PitchFrame frame = _gate.Judge(position, _features.Framer.Samples, hertz, confidence: 1, rms);
        if (frame.IsPitched)
        {
            // A pitch between two states shares its probability with a neighbour.
            float voiced = TensorPrimitives.Sum<float>(probabilities[..DuplexStates.Unvoiced].Around(guess, 1));
            frame = frame with { IsPitched = voiced > unvoiced, Confidence = 1 - unvoiced };
        }
        else
        {
            Array.Fill(_scores, MathF.Log(LeastProbability));
            _scores[DuplexStates.Unvoiced] = 0;
        }

        _frames.Add(frame);
        _scores[DuplexStates.Unvoiced] -= UnvoicedCost;
        TensorPrimitives.Multiply(_scores, OutputWeight, _scores);
        _viterbi?.Write(_scores);
    }

    private void Smooth(int state)
    {
        PitchFrame frame = _frames[_smoothedFrames];
        _frames[_smoothedFrames] = state == DuplexStates.Unvoiced
            ? frame with { IsPitched = false }
            : frame with { IsPitched = true, GuessHertz = DuplexStates.HertzNear(state, ProbabilitiesOf(_smoothedFrames)) };
        _smoothedFrames++;
    }
}
