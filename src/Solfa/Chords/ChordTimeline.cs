namespace Solfa;

/// <summary>Gathers evenly spaced readings into the moments at which the chord changes.</summary>
/// <param name="hopSeconds">The time from one reading to the next.</param>
/// <param name="minNoChordSeconds">A chord lasts until the next one, unless none is heard for at least this long.</param>
internal sealed class ChordTimeline(double hopSeconds, double minNoChordSeconds)
{
    // The first frames are mostly the silence before the stream, so a chord that they missed was there from the start.
    private const double LeadInSeconds = 0.15;
    private const double SnapSeconds = 0.2;

    private readonly List<Change> _changes = [];

    public void Add(ChordReading reading)
    {
        double seconds = Math.Max(0, reading.Seconds - (hopSeconds / 2));
        if (reading.Chord is not null && _changes is [.., { Chord: null } gap])
        {
            bool isLeadIn = reading.Seconds < LeadInSeconds;
            if (isLeadIn || (_changes.Count > 1 && seconds - gap.Seconds < minNoChordSeconds))
            {
                _changes.RemoveAt(_changes.Count - 1);
            }
        }

        if (_changes.Count == 0 || _changes[^1].Chord != reading.Chord)
        {
            _changes.Add(new Change(_changes.Count == 0 ? 0 : seconds, reading.Chord));
        }
    }

    /// <summary>The times at which a chord on another root starts.</summary>
    public List<double> RootChanges()
    {
        List<double> times = [];
        for (int index = 0; index < _changes.Count; index++)
        {
            if (_changes[index].Chord is { } chord && (index == 0 || _changes[index - 1].Chord?.Root != chord.Root))
            {
                times.Add(_changes[index].Seconds);
            }
        }

        return times;
    }

    /// <param name="durationSeconds">Where the last segment ends.</param>
    /// <param name="onsets">If given, each chord starts with its strum, whose time is known far better than the frame's.</param>
    public List<ChordSegment> Segments(double durationSeconds, OnsetCurve? onsets)
    {
        List<ChordSegment> segments = [];
        double start = 0;
        for (int next = 1; next <= _changes.Count; next++)
        {
            double end = next < _changes.Count ? TimeOfChange(next, durationSeconds, onsets) : durationSeconds;
            segments.Add(new ChordSegment(start, end, _changes[next - 1].Chord));
            start = end;
        }

        return segments;
    }

    private double TimeOfChange(int index, double durationSeconds, OnsetCurve? onsets)
    {
        (double seconds, Chord? chord) = _changes[index];
        if (chord is null || onsets is null)
        {
            return seconds;
        }

        // Moving at most a third of the way to a neighbour keeps the changes in order.
        double before = seconds - _changes[index - 1].Seconds;
        double after = (index + 1 < _changes.Count ? _changes[index + 1].Seconds : durationSeconds) - seconds;
        return onsets.Snap(seconds, Math.Min(SnapSeconds, Math.Min(before, after) / 3));
    }

    private sealed record Change(double Seconds, Chord? Chord);
}
