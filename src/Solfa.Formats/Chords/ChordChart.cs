namespace Solfa.Formats;

/// <summary>A track's chords laid out in bars, as a player reads them. Each part is worked out when it is first needed.</summary>
/// <param name="track">The chords as they sound.</param>
/// <param name="capo">The fret of the capo, if any.</param>
internal sealed class ChordChart(ChordTrack track, int capo = 0)
{
    public ChordTrack Sounding => track;

    public int Capo => capo;

    /// <summary>The chords as they are fingered above the capo.</summary>
    public ChordTrack Shapes => field ??= track.Transpose(-capo);

    /// <summary>The shapes' segments from the first chord to the last.</summary>
    public IReadOnlyList<ChordSegment> Played =>
        field ??= [.. Shapes.HeldSegments.SkipWhile(IsEmpty).Reverse().SkipWhile(IsEmpty).Reverse()];

    /// <summary>The beats, counted from the first downbeat; null where there is no tempo.</summary>
    public BeatClock? Clock => field ??= HasTempo ? new BeatClock(BeatSeconds, Rhythm.BeatsPerBar, FirstDownbeat) : null;

    /// <summary>The bars from the first chord to the last; none where there is no tempo.</summary>
    public IReadOnlyList<ChartBar> Bars => field ??= HasTempo && Played.Count > 0 ? [.. LayOut(new BeatClock(BeatSeconds))] : [];

    private BeatTrack Rhythm => track.Rhythm;

    private bool HasTempo => Rhythm.Beats.Count >= 2;

    private IEnumerable<double> BeatSeconds => Rhythm.Beats.Select(beat => beat.Seconds);

    private int FirstDownbeat => (Rhythm.BeatsPerBar + 1 - Rhythm.Beats[0].NumberInBar) % Rhythm.BeatsPerBar;

    private static bool IsEmpty(ChordSegment segment) => segment.Chord is null;

    /// <summary>Moves each change to its nearest beat. The clock counts from the first beat, and on past both ends.</summary>
    private IEnumerable<ChartBar> LayOut(BeatClock clock)
    {
        ILookup<int, string> changes = Played.ToLookup(segment => Nearest(segment.StartSeconds), segment => segment.Name);
        int first = Nearest(Played[0].StartSeconds);
        int last = Math.Max(Nearest(Played[^1].StartSeconds), Nearest(Played[^1].EndSeconds) - 1);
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
        int known = Math.Clamp(beat, 0, Rhythm.Beats.Count - 1);
        return (Rhythm.Beats[known].NumberInBar - 1 + beat - known) % Rhythm.BeatsPerBar == 0;
    }
}

/// <summary>One bar of a chart.</summary>
/// <param name="StartSeconds">The time of its first beat.</param>
/// <param name="Beats">For each beat, the names of the chords that start on it. The first always has one.</param>
internal sealed record ChartBar(double StartSeconds, IReadOnlyList<string[]> Beats);
