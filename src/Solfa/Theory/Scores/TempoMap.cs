namespace Solfa;

/// <summary>Converts between beats and seconds. Before the start, the first tempo holds.</summary>
internal sealed class TempoMap
{
    public const double DefaultBeatsPerMinute = 120;

    private readonly double[] _beats, _seconds;

    /// <summary>Takes changes in any order. Of those on one beat, the last counts.</summary>
    public TempoMap(IEnumerable<TempoChange> changes)
    {
        List<TempoChange> kept = [new(0, DefaultBeatsPerMinute)];
        foreach (TempoChange change in changes.OrderBy(change => change.Beat))
        {
            if (change.Beat <= kept[^1].Beat)
            {
                kept[^1] = change with { Beat = kept[^1].Beat };
            }
            else if (change.BeatsPerMinute != kept[^1].BeatsPerMinute)
            {
                kept.Add(change);
            }
        }

        Changes = kept.AsReadOnly();
        _beats = [.. kept.Select(change => change.Beat)];
        _seconds = new double[kept.Count];
        for (int index = 1; index < kept.Count; index++)
        {
            _seconds[index] = _seconds[index - 1] + ((_beats[index] - _beats[index - 1]) * SecondsPerBeat(index - 1));
        }
    }

    public IReadOnlyList<TempoChange> Changes { get; }

    public double SecondsAt(double beat)
    {
        int index = Sorted.IndexAt(_beats, beat);
        return _seconds[index] + ((beat - _beats[index]) * SecondsPerBeat(index));
    }

    public double BeatAt(double seconds)
    {
        int index = Sorted.IndexAt(_seconds, seconds);
        return _beats[index] + ((seconds - _seconds[index]) / SecondsPerBeat(index));
    }

    private double SecondsPerBeat(int index) => 60 / Changes[index].BeatsPerMinute;
}
