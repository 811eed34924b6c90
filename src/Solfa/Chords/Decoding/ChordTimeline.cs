namespace Solfa;

/// <summary>Gathers the moments at which the chord changes.</summary>
/// <param name="minNoChordSeconds">A chord lasts until the next one, unless none is heard for at least this long.</param>
internal sealed class ChordTimeline(double minNoChordSeconds)
{
    // The first frames are mostly the silence before the stream, so a chord that they missed was there from the start.
    private const double LeadInSeconds = 0.11;

    private readonly List<Change> _changes = [];

    /// <param name="seconds">When a chord is heard, later than the one before.</param>
    /// <param name="chord">The chord, or none.</param>
    /// <param name="reachSeconds">How far its start may move to an onset.</param>
    /// <param name="confidence">From 0 to 1.</param>
    public void Add(double seconds, Chord? chord, double reachSeconds, float confidence)
    {
        if (chord is not null && _changes is [.., { Chord: null } gap])
        {
            bool isLeadIn = seconds < LeadInSeconds;
            if (isLeadIn || (_changes.Count > 1 && seconds - gap.Seconds < minNoChordSeconds))
            {
                _changes.RemoveAt(_changes.Count - 1);
            }
        }

        if (_changes.Count == 0 || _changes[^1].Chord != chord)
        {
            _changes.Add(new Change(_changes.Count == 0 ? 0 : seconds, chord, reachSeconds, confidence));
        }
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
            segments.Add(new ChordSegment(start, end, _changes[next - 1].Chord) { Confidence = _changes[next - 1].Confidence });
            start = end;
        }

        return segments;
    }

    private double TimeOfChange(int index, double durationSeconds, OnsetCurve? onsets)
    {
        (double seconds, Chord? chord, double reachSeconds, _) = _changes[index];
        if (chord is null || onsets is null)
        {
            return seconds;
        }

        // Moving at most a third of the way to a neighbour keeps the changes in order.
        double before = seconds - _changes[index - 1].Seconds;
        double after = (index + 1 < _changes.Count ? _changes[index + 1].Seconds : durationSeconds) - seconds;
        return onsets.Snap(seconds, Math.Min(reachSeconds, Math.Min(before, after) / 3));
    }

    private sealed record Change(double Seconds, Chord? Chord, double ReachSeconds, float Confidence);
}
