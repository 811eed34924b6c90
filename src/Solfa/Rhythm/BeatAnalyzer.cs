namespace Solfa;

/// <summary>Runs the beat network along a stream, and at its end finds the beats, the tempo and the bars.</summary>
internal sealed class BeatAnalyzer
{
    // A change of chord belongs to a beat from this share of a period before it, since players often anticipate.
    private const double Anticipation = 0.6;

    // The periods that the path can follow with room to drift. Others are tracked in parts, or in pairs.
    private const double MinPeriodSeconds = 1.05 * BeatPath.MinPeriod * BeatFeatures.HopSeconds;
    private const double MaxPeriodSeconds = 0.95 * BeatPath.MaxPeriod * BeatFeatures.HopSeconds;

    private readonly List<float> _beatProbabilities = [];
    private readonly List<float> _downbeatLogOdds = [];
    private readonly BeatFeatures _features;
    private readonly NetworkStream _network;
    private readonly Tensor _output;
    private readonly Meter? _meter;
    private readonly double? _beatsPerMinute;

    /// <param name="network">One that is still in training, in place of the bundled one.</param>
    /// <param name="meter">The metre, if it is known.</param>
    /// <param name="beatsPerMinute">The tempo, if it is known.</param>
    public BeatAnalyzer(BeatNetwork? network = null, Meter? meter = null, double? beatsPerMinute = null)
    {
        (_meter, _beatsPerMinute) = (meter, beatsPerMinute);
        network ??= BeatNetwork.Bundled;
        _network = new NetworkStream(network.Whole, Keep);
        _output = _network.Output(network.Output);
        _features = new BeatFeatures(column =>
        {
            Onsets.Add(BeatFeatures.OnsetStrength(column));
            _network.Write(column);
        });
    }

    public OnsetCurve Onsets { get; } = new();

    private bool IsDotted => _meter is not null && _meter.PulsesPerBar < _meter.Numerator;

    public void Write(ReadOnlySpan<float> samples) => _features.Write(samples);

    /// <param name="chordChangeSeconds">The rising times at which the harmony changes, which it mostly does with the bar.</param>
    public BeatTrack Finish(List<double> chordChangeSeconds)
    {
        _features.Flush();
        _network.Flush();
        float[] probabilities = _beatProbabilities.ToArray();
        BeatTrack? track = null;
        if (_beatsPerMinute is { } tempo)
        {
            track = Follow(60 / tempo, probabilities, chordChangeSeconds);
        }
        else if (Pulse.Find(probabilities, TempoPreference.Listeners) is { } pulse)
        {
            track = IsDotted
                ? Follow(DottedBeat.PeriodSeconds(pulse, probabilities, Onsets), probabilities, chordChangeSeconds)
                : CountBars(MetricalLevel.Choose(pulse, probabilities, chordChangeSeconds), partsPerBeat: 1, chordChangeSeconds);
        }

        return track ?? new BeatTrack(null, _meter ?? Meter.Common, []);
    }

    /// <summary>The beats that lie about a known time apart; null if too few are heard.</summary>
    private BeatTrack? Follow(double periodSeconds, float[] probabilities, List<double> chordChangeSeconds)
    {
        int parts = periodSeconds <= MaxPeriodSeconds ? 1 : IsDotted ? 3 : periodSeconds <= 2 * MaxPeriodSeconds ? 2 : 4;
        bool isInPairs = periodSeconds < MinPeriodSeconds;
        var preference = TempoPreference.Known(isInPairs ? 2 * periodSeconds : periodSeconds / parts);
        return Pulse.Find(probabilities, preference, maxStep: parts) is { } pulse
            ? CountBars(isInPairs ? pulse.WithOffbeats() : pulse, parts, chordChangeSeconds)
            : null;
    }

    private BeatTrack CountBars(Pulse pulse, int partsPerBeat, List<double> chordChangeSeconds)
    {
        float[] evidence = DownbeatEvidence(pulse, chordChangeSeconds);
        Meter meter = _meter ?? BarFinder.MeterOf(evidence, partsPerBeat);
        List<int> numbers = BarFinder.Count(evidence, partsPerBeat * meter.PulsesPerBar);
        List<Beat> beats = [];
        for (int part = 0; part < numbers.Count; part++)
        {
            if ((numbers[part] - 1) % partsPerBeat == 0)
            {
                beats.Add(new Beat(pulse.Seconds[part], ((numbers[part] - 1) / partsPerBeat) + 1));
            }
        }

        return new BeatTrack(_beatsPerMinute ?? (60 / (partsPerBeat * pulse.PeriodSeconds)), meter, beats.AsReadOnly());
    }

    private float[] DownbeatEvidence(Pulse pulse, List<double> chordChangeSeconds)
    {
        var evidence = new float[pulse.Frames.Count];
        for (int beat = 0, change = 0; beat < evidence.Length; beat++)
        {
            double from = pulse.Seconds[beat] - (Anticipation * pulse.PeriodSeconds);
            while (change < chordChangeSeconds.Count && chordChangeSeconds[change] < from)
            {
                change++;
            }

            bool isChange = change < chordChangeSeconds.Count && chordChangeSeconds[change] < from + pulse.PeriodSeconds;
            evidence[beat] = BarFinder.Evidence(_downbeatLogOdds[pulse.Frames[beat]], isChange);
        }

        return evidence;
    }

    private void Keep(int column)
    {
        _beatProbabilities.Add(BeatNetwork.Probability(_output[0, BeatNetwork.BeatChannel, column]));
        _downbeatLogOdds.Add(_output[0, BeatNetwork.DownbeatChannel, column]);
    }
}
