using System.Runtime.InteropServices;

namespace Solfa;

/// <summary>Runs the beat network along a stream, and at its end finds the beats, the tempo and the bars.</summary>
internal sealed class BeatAnalyzer : IAnalyzer<BeatTrack>
{
    private const int MinBeats = 6;

    // A beat counts as heard, rather than as counted through a break, from this probability up.
    private const float HeardProbability = 0.15f;

    // Music is steadier than this from one beat to the next; intervals further from the median belong to another tempo.
    private const double TempoTolerance = 0.1;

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
            Onsets.Add(BeatFeatures.OnsetStrength(column), BeatFeatures.IsSilent(column));
            _network.Write(column);
        });
    }

    public int SampleRate => BeatFeatures.SampleRate;

    public OnsetCurve Onsets { get; } = new();

    public void Write(ReadOnlySpan<float> samples) => _features.Write(samples);

    public BeatTrack Finish() => Finish([]);

    /// <param name="chordChangeSeconds">The rising times at which the harmony changes, which it mostly does with the bar.</param>
    public BeatTrack Finish(double[] chordChangeSeconds)
    {
        _features.Flush();
        _network.Flush();
        List<int> frames = BeatPath.Find(CollectionsMarshal.AsSpan(_beatProbabilities));
        int first = frames.FindIndex(IsHeard), last = frames.FindLastIndex(IsHeard);
        frames = first < 0 ? [] : frames[first..(last + 1)];
        double[] seconds = [.. frames.Select(SecondsOf)];
        double[] intervals =
        [
            .. Enumerable.Range(1, Math.Max(0, frames.Count - 1))
                .Where(beat => IsHeard(frames[beat - 1]) && IsHeard(frames[beat]))
                .Select(beat => seconds[beat] - seconds[beat - 1])
                .Order(),
        ];
        if (intervals.Length < MinBeats - 1)
        {
            return BeatTrack.None;
        }

        double median = intervals[intervals.Length / 2];
        double period = intervals.Where(interval => Math.Abs((interval / median) - 1) <= TempoTolerance).Average();
        (int beatsPerBar, int[] numbers) = BarFinder.Count([.. frames.Zip(seconds, (frame, time) =>
            new BarEvidence(_downbeatLogOdds[frame],
                AnyWithin(chordChangeSeconds, time - (0.6 * period), time + (0.4 * period))))]);
        return new BeatTrack(60 / period, beatsPerBar, [.. seconds.Zip(numbers, (time, number) => new Beat(time, number))]);
    }

    private static bool AnyWithin(double[] rising, double from, double to) =>
        Array.BinarySearch(rising, from) is var found && (found >= 0 || (~found < rising.Length && rising[~found] < to));

    private void Keep(int column)
    {
        _beatProbabilities.Add(BeatNetwork.Probability(_output[0, BeatNetwork.BeatChannel, column]));
        _downbeatLogOdds.Add(_output[0, BeatNetwork.DownbeatChannel, column]);
    }

    private bool IsHeard(int frame) => _beatProbabilities[frame] >= HeardProbability;

    /// <summary>The centre of the probability round a frame, which moves smoothly where the choice of frame would jump.</summary>
    private double SecondsOf(int frame)
    {
        const int Reach = 3;
        double sum = 1e-9, moment = sum * frame;
        for (int near = Math.Max(0, frame - Reach); near <= Math.Min(_beatProbabilities.Count - 1, frame + Reach); near++)
        {
            double weight = _beatProbabilities[near] * _beatProbabilities[near];
            (sum, moment) = (sum + weight, moment + (weight * near));
        }

        return moment / sum * BeatFeatures.HopSeconds;
    }
}
