namespace Solfa.Formats;

/// <summary>A track's chords laid out in bars, as a player reads them.</summary>
internal sealed class ChordChart
{
    /// <param name="track">The chords as they sound.</param>
    /// <param name="capo">The fret of the capo, if any.</param>
    public ChordChart(ChordTrack track, int capo = 0)
    {
        (Sounding, Capo, Shapes) = (track, capo, capo == 0 ? track : track.Transpose(-capo));
        Played = [.. Shapes.HeldSegments.SkipWhile(IsEmpty).Reverse().SkipWhile(IsEmpty).Reverse()];
        IReadOnlyList<Beat> beats = track.Rhythm.Beats;
        if (beats.Count >= 2)
        {
            int firstDownbeat = (track.Rhythm.BeatsPerBar + 1 - beats[0].NumberInBar) % track.Rhythm.BeatsPerBar;
            Clock = new BeatClock(beats.Select(beat => beat.Seconds), track.Rhythm.BeatsPerBar, firstDownbeat);
            Bars = Played.Count == 0 ? [] : [.. LayOut(new BeatClock(beats.Select(beat => beat.Seconds)))];
        }
    }

    public ChordTrack Sounding { get; }

    public int Capo { get; }

    /// <summary>The chords as they are fingered above the capo.</summary>
    public ChordTrack Shapes { get; }

    /// <summary>The shapes' segments from the first chord to the last.</summary>
    public IReadOnlyList<ChordSegment> Played { get; }

    /// <summary>The beats; null where there is no tempo.</summary>
    public BeatClock? Clock { get; }

    /// <summary>The bars from the first chord to the last; none where there is no tempo.</summary>
    public IReadOnlyList<ChartBar> Bars { get; } = [];

    private static bool IsEmpty(ChordSegment segment) => segment.Chord is null;

    /// <summary>Moves each change to its nearest beat. The clock counts from the first beat, and on past both ends.</summary>
    private IEnumerable<ChartBar> LayOut(BeatClock clock)
    {
        ILookup<int, string> changes = Played.ToLookup(segment => Nearest(segment.StartSeconds), segment => segment.Name);
        int first = Nearest(Played[0].StartSeconds),
            last = Math.Max(Nearest(Played[^1].StartSeconds), Nearest(Played[^1].EndSeconds) - 1);
        string sounding = "";
        for (int beat = first; beat <= last;)
        {
            double start = Math.Max(0, clock.SecondsAt(beat));
            List<string[]> cells = [];
            do
            {
                string[] names = [.. changes[beat]];
                cells.Add(names.Length == 0 && cells.Count == 0 ? [sounding] : names);
                sounding = names.LastOrDefault(sounding);
            }
            while (!IsDownbeat(++beat));

            yield return new ChartBar(start, cells);
        }

        int Nearest(double seconds) => (int)Math.Round(clock.BeatAt(seconds));
    }

    private bool IsDownbeat(int beat)
    {
        int known = Math.Clamp(beat, 0, Sounding.Rhythm.Beats.Count - 1);
        return (Sounding.Rhythm.Beats[known].NumberInBar - 1 + beat - known) % Sounding.Rhythm.BeatsPerBar == 0;
    }
}

/// <summary>One bar of a chart.</summary>
/// <param name="StartSeconds">The time of its first beat.</param>
/// <param name="Beats">For each beat, the names of the chords that start on it. The first always has one.</param>
internal sealed record ChartBar(double StartSeconds, IReadOnlyList<string[]> Beats);
