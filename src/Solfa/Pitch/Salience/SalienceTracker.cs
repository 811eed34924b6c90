namespace Solfa;

/// <summary>
/// The streaming chain that the default pitch and melody methods share: cues, network, Viterbi, fine tuning and gate.
/// </summary>
internal sealed class SalienceTracker : IPitchStream
{
    private const int BlockSize = 4096;

    // A sound's RMS frequency is this far under a pitch only if that pitch has less than -28 dB of its energy.
    private const double LeastRmsFrequencyShare = 0.04;

    private readonly PitchCueLayout _layout;
    private readonly Action<PitchFrame> _onFrame;
    private readonly Biquad _rumbleFilter = PitchCues.CreateRumbleFilter();
    private readonly SampleHistory _history;
    private readonly PitchCues _cues;
    private readonly NetworkStream _network;
    private readonly Tensor _scores;
    private readonly Tensor _voicing;
    private readonly SalienceDecoder _decoder;
    private readonly TraitReader? _traits;
    private readonly PitchGate _gate;
    private long _samples;
    private long _framesIn;
    private long _framesOut;

    /// <param name="model">The network, with its weights.</param>
    /// <param name="smoothing">How its outputs are decoded.</param>
    /// <param name="maxThreads">The threads that share the network's work.</param>
    /// <param name="onFrame">Takes each frame in turn.</param>
    /// <param name="onTraits">Takes each frame's traits after the frame, if the network gives them.</param>
    public SalienceTracker(
        SalienceModel model, Smoothing smoothing, int maxThreads, Action<PitchFrame> onFrame,
        Action<PitchTraits>? onTraits = null)
    {
        (_layout, _onFrame) = (model.Layout, onFrame);
        _cues = new PitchCues(_layout);
        _network = new NetworkStream(model.Network, Decode, maxThreads);
        (_scores, _voicing) = (_network.Output(model.Scores), _network.Output(model.Voicing));
        _decoder = new SalienceDecoder(model.Grid, smoothing, Refine);
        _traits = model.Traits is { } layers && onTraits is not null
            ? new TraitReader(layers, _network, _scores, onTraits)
            : null;
        _gate = new PitchGate(SampleRate, 2 * _layout.LookAheadSamples);
        int mostFramesInFlight = PitchCues.BatchFrames + _network.MaxPendingColumns + _decoder.MaxPendingFrames;
        _history = new SampleHistory(_layout.SamplesOf(mostFramesInFlight) + BlockSize);
    }

    public int SampleRate => PitchCues.SampleRate;

    public double HopSeconds => _layout.HopSeconds;

    public void Write(ReadOnlySpan<float> samples)
    {
        for (int start = 0; start < samples.Length; start += BlockSize)
        {
            ReadOnlySpan<float> block = samples.Slice(start, Math.Min(BlockSize, samples.Length - start));
            _rumbleFilter.Process(_history.Append(block));
            _samples += block.Length;
            Hear(_samples - _layout.LookAheadSamples, leastFrames: PitchCues.BatchFrames);
        }
    }

    public void Drain()
    {
        Hear(_samples - _layout.LookAheadSamples, leastFrames: 1);
        _network.Drain();
    }

    public void Flush()
    {
        _history.Append(new float[_layout.LookAheadSamples]);
        Hear(_samples - 1, leastFrames: 1);
        _network.Flush();
        _decoder.Flush();
    }

    /// <summary>Gives the network the frames that stand for moments up to a position, in batches of at least some size.</summary>
    private void Hear(long lastPosition, int leastFrames)
    {
        long readyFrames = (lastPosition + _layout.HopSamples) / _layout.HopSamples;
        while (readyFrames - _framesIn >= leastFrames)
        {
            int frames = (int)Math.Min(PitchCues.BatchFrames, readyFrames - _framesIn);
            _network.Write(_cues.Of(SamplesOf(_framesIn, frames), frames), frames);
            _framesIn += frames;
        }
    }

    private void Decode(int column)
    {
        _traits?.Read(column);
        _decoder.Write(_scores, column, _voicing[0, 0, column]);
    }

    private void Refine(Pitch pitch, float confidence)
    {
        ReadOnlySpan<float> frame = SamplesOf(_framesOut, frames: 1), centered = frame[^(2 * _layout.LookAheadSamples)..];
        double hertz = PeriodRefiner.Refine(frame, _layout.Center, SampleRate, pitch.ToHertz());

        // Given only a tone under its range, a network may name a pitch at which there is nothing to hear.
        (float product, float energy, float laterEnergy) = Simd.Correlate(centered[..^1], centered[1..]);
        double rmsHertz = Math.Sqrt(Math.Max(0, energy + laterEnergy - (2.0 * product)) / energy) * SampleRate / Math.Tau;
        bool isPhantom = rmsHertz < LeastRmsFrequencyShare * hertz;

        double rms = Math.Sqrt(energy / centered.Length);
        _onFrame(_gate.Judge(_framesOut++ * _layout.HopSamples, _samples, hertz, isPhantom ? 0 : confidence, rms));
        _traits?.Give(centered, SampleRate / hertz);
    }

    private ReadOnlySpan<float> SamplesOf(long firstFrame, int frames) =>
        _history.Slice((firstFrame * _layout.HopSamples) - _layout.Center, _layout.SamplesOf(frames));
}
