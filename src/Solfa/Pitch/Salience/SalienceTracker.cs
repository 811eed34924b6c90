using System.Numerics.Tensors;

namespace Solfa;

/// <summary>The streaming chain that the default pitch and melody methods share: cues, network, Viterbi, fine tuning and gate.</summary>
internal sealed class SalienceTracker : IPitchStream
{
    private const int FilterBlockSize = 4096;

    // A sound's RMS frequency is this far under a pitch only if that pitch has less than -28 dB of its energy.
    private const double LeastRmsFrequencyShare = 0.04;

    private readonly SalienceModel _model;
    private readonly Action<PitchFrame> _onFrame;
    private readonly Biquad _rumbleFilter = PitchCues.CreateRumbleFilter();
    private readonly float[] _filtered = new float[FilterBlockSize];
    private readonly Framer _framer;
    private readonly PitchCues _cues;
    private readonly NetworkStream _network;
    private readonly float[] _scores;
    private readonly SalienceDecoder _decoder;
    private readonly SampleHistory _history;
    private readonly PitchGate _gate;
    private long _framesOut;

    /// <param name="model">The network, with its weights.</param>
    /// <param name="smoothing">How its outputs are decoded.</param>
    /// <param name="chunkFrames">The frames that the network takes at a time, which changes speed and memory but no result.</param>
    /// <param name="maxThreads">The threads that share the network's work.</param>
    /// <param name="onFrame">Takes each frame in turn.</param>
    public SalienceTracker(SalienceModel model, Smoothing smoothing, int chunkFrames, int maxThreads, Action<PitchFrame> onFrame)
    {
        (_model, _onFrame) = (model, onFrame);
        _framer = new Framer(PitchCues.FrameSize, model.Layout.HopSamples, OnSamples, model.Layout.Center);
        _gate = new PitchGate(_framer, SampleRate);
        _cues = new PitchCues(model.Layout);
        _network = new NetworkStream(model.Network, chunkFrames, OnScores, maxThreads);
        _scores = new float[model.Grid.Bins];
        _decoder = new SalienceDecoder(model.Grid, smoothing, OnPitch);
        int mostFramesInFlight = _network.MaxPendingColumns + _decoder.MaxPendingFrames;
        _history = new SampleHistory((mostFramesInFlight * model.Layout.HopSamples) + PitchCues.FrameSize + FilterBlockSize);
    }

    public int SampleRate => PitchCues.SampleRate;

    public double HopSeconds => _model.Layout.HopSeconds;

    public void Write(ReadOnlySpan<float> samples)
    {
        for (int start = 0; start < samples.Length; start += FilterBlockSize)
        {
            Span<float> block = _filtered.AsSpan(0, Math.Min(FilterBlockSize, samples.Length - start));
            samples.Slice(start, block.Length).CopyTo(block);
            _rumbleFilter.Process(block);
            _history.Append(block);
            _framer.Write(block);
        }
    }

    public void Drain() => _network.Drain();

    public void Flush()
    {
        _history.Append(new float[_model.Layout.LookAheadSamples]);
        _framer.Flush();
        _network.Flush();
        _decoder.Flush();
    }

    private void OnSamples(ReadOnlySpan<float> frame) => _network.Write(_cues.Of(frame));

    private void OnScores(int column)
    {
        _network.Workspace[_model.Scores].ReadColumn(column, _scores);
        _decoder.Write(_scores, _network.Workspace[_model.Voicing][0, 0, column]);
    }

    private void OnPitch(Pitch pitch, float confidence)
    {
        long position = _framesOut++ * _model.Layout.HopSamples;
        ReadOnlySpan<float> around = _history.Slice(position - _model.Layout.Center, PitchCues.FrameSize);
        double hertz = PeriodRefiner.Refine(around, _model.Layout.Center, SampleRate, pitch.ToHertz());
        ReadOnlySpan<float> centered = around[^(2 * _model.Layout.LookAheadSamples)..];
        _onFrame(_gate.Judge(position, hertz, IsPhantom(hertz, centered) ? 0 : confidence, centered));
    }

    /// <summary>Given only a tone under its range, a network may name a pitch at which there is nothing to hear.</summary>
    private bool IsPhantom(double hertz, ReadOnlySpan<float> samples)
    {
        double rmsHertz = TensorPrimitives.Distance(samples[1..], samples[..^1]) / TensorPrimitives.Norm(samples) * SampleRate / Math.Tau;
        return rmsHertz < LeastRmsFrequencyShare * hertz;
    }
}
