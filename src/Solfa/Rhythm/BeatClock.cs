namespace Solfa;

/// <summary>Converts between seconds and beats. Between beats, and beyond the first and last, time runs evenly.</summary>
internal sealed class BeatClock
{
    private readonly double[] _beatSeconds;
    private readonly int _downbeatIndex;

    /// <param name="beatSeconds">The rising times of at least two beats.</param>
    /// <param name="beatsPerBar">The beats in a bar.</param>
    /// <param name="downbeatIndex">The place in the list of a beat that starts a bar. It becomes beat 0.</param>
    public BeatClock(IEnumerable<double> beatSeconds, int beatsPerBar = 4, int downbeatIndex = 0)
    {
        (_beatSeconds, BeatsPerBar, _downbeatIndex) = ([.. beatSeconds], beatsPerBar, downbeatIndex);
        ArgumentOutOfRangeException.ThrowIfLessThan(_beatSeconds.Length, 2, nameof(beatSeconds));
    }

    public int BeatsPerBar { get; }

    /// <summary>The prevailing tempo: the mean of the middle half of the beats' lengths, which pauses do not move.</summary>
    public double BeatsPerMinute
    {
        get
        {
            double[] lengths = [.. _beatSeconds.Zip(_beatSeconds.Skip(1), (beat, next) => next - beat).Order()];
            return 60 / lengths[(lengths.Length / 4)..^(lengths.Length / 4)].Average();
        }
    }

    /// <summary>A metronome.</summary>
    public static BeatClock Steady(double beatsPerMinute, int beatsPerBar = 4, double downbeatSeconds = 0) =>
        new([downbeatSeconds, downbeatSeconds + (60 / beatsPerMinute)], beatsPerBar);

    /// <summary>The listed beats that lie in the recording, and two at the least, in regular bars.</summary>
    public BeatTrack ToTrack(double? beatsPerMinute, Meter meter)
    {
        double end = Math.Max(_beatSeconds[^1], SecondsAt(Math.Ceiling(BeatAt(0)) + 1));
        return new BeatTrack(beatsPerMinute, meter, BeatsBetween(Math.Max(0, _beatSeconds[0]), end));
    }

    /// <summary>The beats from one time to another, both included, in regular bars.</summary>
    public Beat[] BeatsBetween(double startSeconds, double endSeconds)
    {
        const double Rounding = 1e-9;
        int first = (int)Math.Ceiling(BeatAt(startSeconds) - Rounding), last = (int)Math.Floor(BeatAt(endSeconds) + Rounding);
        return [.. Enumerable.Range(first, Math.Max(0, last + 1 - first))
            .Select(beat => new Beat(Math.Max(0, SecondsAt(beat)), (((beat % BeatsPerBar) + BeatsPerBar) % BeatsPerBar) + 1))];
    }

    public double BeatAt(double seconds)
    {
        int found = Array.BinarySearch(_beatSeconds, seconds);
        int index = Math.Clamp(found >= 0 ? found : ~found - 1, 0, _beatSeconds.Length - 2);
        return index - _downbeatIndex + ((seconds - _beatSeconds[index]) / (_beatSeconds[index + 1] - _beatSeconds[index]));
    }

    public double SecondsAt(double beat)
    {
        double place = beat + _downbeatIndex;
        int index = Math.Clamp((int)place, 0, _beatSeconds.Length - 2);
        return double.Lerp(_beatSeconds[index], _beatSeconds[index + 1], place - index);
    }
}
