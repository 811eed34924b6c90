namespace Solfa;

/// <summary>Runs the beat network along a stream, and at its end finds the beats, the tempo and the bars.</summary>
internal sealed class BeatAnalyzer
{
    // A change of chord belongs to a beat from this share of a period before it, since players often anticipate.
    private const double Anticipation = 0.6;

    private readonly List<float> _beatProbabilities = [];
    private readonly List<float> _downbeatLogOdds = [];
    private readonly BeatFeatures _features;
    private readonly NetworkStream _network;
    private readonly Tensor _output;

    public BeatAnalyzer(BeatNetwork? network = null)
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

    public OnsetCurve Onsets { get; } = new();

    public void Write(ReadOnlySpan<float> samples) => _features.Write(samples);

    /// <param name="chordChangeSeconds">The rising times at which the harmony changes, which it mostly does with the bar.</param>
    public BeatTrack Finish(List<double> chordChangeSeconds)
    {
        _features.Flush();
        _network.Flush();
        float[] probabilities = _beatProbabilities.ToArray();
        return Pulse.Find(probabilities, TempoPreference.Listeners) is { } pulse
            ? CountBars(MetricalLevel.Choose(pulse, probabilities, chordChangeSeconds), chordChangeSeconds)
            : BeatTrack.None;
    }

    private BeatTrack CountBars(Pulse pulse, List<double> chordChangeSeconds)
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

        (int beatsPerBar, List<int> numbers) = BarFinder.Count(evidence);
        var beats = new Beat[numbers.Count];
        for (int beat = 0; beat < beats.Length; beat++)
        {
            beats[beat] = new Beat(pulse.Seconds[beat], numbers[beat]);
        }

        return new BeatTrack(60 / pulse.PeriodSeconds, beatsPerBar, beats.AsReadOnly());
    }

    private void Keep(int column)
    {
        _beatProbabilities.Add(BeatNetwork.Probability(_output[0, BeatNetwork.BeatChannel, column]));
        _downbeatLogOdds.Add(_output[0, BeatNetwork.DownbeatChannel, column]);
    }
}
