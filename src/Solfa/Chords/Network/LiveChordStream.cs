namespace Solfa;

/// <summary>
/// The default method for live audio. It keeps the score of the best path to each answer so far, and shows another answer only
/// once that leads the one on show by a margin, which is what stops flicker.
/// </summary>
internal sealed class LiveChordStream : ILiveChordStream
{
    private const float ChangeCost = 4;
    private const float LeadToShow = 3;

    // Under the guitar's low E there is mostly rumble, and two octaves above middle C mostly partials.
    private const int LowestProfileMidi = 40;
    private const int HighestProfileMidi = 84;

    private readonly ChordProbabilities _probabilities = new();
    private readonly RingDetector _ring = new(PitchBands.Count, ChordFeatures.HopSeconds);
    private readonly float[] _profile = new float[12];
    private readonly Action<ChordReading> _onReading;
    private readonly ChordFeatures _features;
    private readonly NetworkStream _network;
    private readonly Tensor _output;
    private readonly VolumeGate _gate;
    private readonly ChordStates _states;
    private readonly StickyTransitions _transitions;
    private readonly float[] _scores;
    private readonly float[] _paths;
    private int _shown = ChordStates.NoChord;
    private long _frames;

    public LiveChordStream(ChordOptions options, Action<ChordReading> onReading)
    {
        ChordNetwork network = ChordNetwork.Bundled;
        _onReading = onReading;
        _states = ChordStates.Of(options.Vocabulary);
        _transitions = new StickyTransitions(_states.Count, ChangeCost);
        _gate = new VolumeGate(ChordFeatures.BinHertz, options.GateDecibels);
        (_scores, _paths) = (new float[_states.Count], new float[_states.Count]);
        _paths.AsSpan(ChordStates.NoChord + 1).Fill(-ChangeCost);
        _network = new NetworkStream(new Network(network.Live), column => _probabilities.Read(_output!, column));
        _output = _network.Output(network.Live);
        _features = new ChordFeatures(Answer, options.A4Hertz);
    }

    public TuningEstimator Tuning => _features.Tuning;

    public ReadOnlySpan<float> Profile => _profile;

    public void Write(ReadOnlySpan<float> samples) => _features.Write(samples);

    public void Flush() => _features.Flush();

    private void Answer(ChordFrame frame)
    {
        _network.Write(frame.Features);
        _network.Drain();
        Decide(isRinging: _ring.IsRinging(frame.Bands));

        // The network hears chords through noise that would close the gate, so only the set level can overrule it.
        Chord? chord = _gate.IsLoudEnough(frame.Samples) ? _states[_shown] : null;
        bool isPlaying = chord is not null || _gate.IsOpen(frame.Samples, frame.Magnitudes);
        Array.Clear(_profile);
        if (isPlaying)
        {
            Fold(frame.Bands);
        }

        float confidence = isPlaying ? Math.Min(1, _states.ProbabilityOf(_shown, _probabilities.Values)) : 1;
        _onReading(new ChordReading(_frames++ * ChordFeatures.HopSeconds, chord, isPlaying, confidence));
    }

    private void Decide(bool isRinging)
    {
        _states.Score(_probabilities.Values, _scores);
        _transitions.Propagate(_paths, _paths);
        Simd.AddScaled(_paths, _scores, weight: 1, offset: -Simd.Max(_paths));
        int leader = Simd.IndexOfMax(_paths);
        if (_paths[leader] - _paths[_shown] > LeadToShow && !(isRinging && _shown != ChordStates.NoChord))
        {
            _shown = leader;
        }
    }

    private void Fold(ReadOnlySpan<float> bands)
    {
        for (int midi = LowestProfileMidi; midi <= HighestProfileMidi; midi++)
        {
            int firstBand = (midi - PitchBands.LowestMidi) * PitchBands.PerSemitone;
            _profile[midi % 12] += Simd.Max(bands.Slice(firstBand, PitchBands.PerSemitone));
        }

        float strongest = Math.Max(Simd.Max(_profile), float.Epsilon);
        foreach (ref float strength in _profile.AsSpan())
        {
            strength /= strongest;
        }
    }
}
