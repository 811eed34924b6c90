namespace Solfa;

/// <summary>
/// Gives every note a written start and length. Written notes keep theirs; performed ones get the simplest that fit.
/// </summary>
internal static class Quantizer
{
    // Programs round the lengths of tuplets.
    private const double ToleranceTicks = 0.003 * Ticks.Quarter;
    private const double ExactShare = 0.95;

    private static readonly int[] WrittenDivisions = [48, 5, 7, 9, 32, 10, 14, 18, 20, 28, 96];

    /// <summary>The bars to quantise on: those of the score, swung if a lone tune is heard to swing.</summary>
    public static BarGrid GridOf(Score score)
    {
        var grid = new BarGrid(score);
        bool isUndecided = score.IsPerformed && score.Chords.Count == 0 && !score.Bars.Any(bar => bar.IsSwung);
        return isUndecided && Feel.Swings(GridOnset.Of(score.Part.Notes, grid), grid)
            ? new BarGrid(new Score(score.Content with { Bars = [.. score.Bars.Select(bar => bar with { IsSwung = true })] }))
            : grid;
    }

    /// <summary>One note for each of the part's, in order of their starts.</summary>
    public static GridNote[] Quantize(ScorePart part, BarGrid grid)
    {
        if (grid.Score.Content.IsQuantized || (!grid.Score.IsGuessed && IsExact(part, grid)))
        {
            return Hands.Assign([.. part.Notes.Select((note, index) => Keep(note, index, grid))]);
        }

        GridOnset[] onsets = GridOnset.Of(part.Notes, grid);
        Slot[] slots = RhythmSearch.Run(onsets, Feel.Of(onsets, grid), grid);
        GridNote[] started =
        [
            .. onsets.Zip(slots).SelectMany(
                placed => Enumerable.Range(placed.First.FirstNote, placed.First.NoteCount),
                (placed, index) => new GridNote(index, part.Notes[index], placed.Second.Tick, placed.Second.Tick)),
        ];
        var lengths = new NoteLengths(slots, grid);
        return [.. Hands.Assign(started).GroupBy(note => note.Staff).SelectMany(lengths.Decide).OrderBy(note => note.Index)];
    }

    public static Score Quantize(Score score)
    {
        BarGrid grid = GridOf(score);
        ScorePart[] parts = [.. score.Parts.Select(part => new ScorePart(part.Name, Quantize(part, grid).Select(Moved)))];
        Bar last = grid.Score.Bars[^1];
        double end = parts.SelectMany(part => part.Notes).Select(note => note.EndBeat).Append(last.EndBeat).Max();
        return new Score(score.Content with
        {
            Parts = parts,
            Bars = [.. grid.Score.Bars.SkipLast(1), last with { DurationBeats = end - last.StartBeat }],
            IsQuantized = true,
        });

        ScoreNote Moved(GridNote note)
        {
            // What is written before the recording starts, or in the padding of an odd bar, still needs a length.
            double start = grid.BeatAt(note.Start), shortest = (double)Ticks.Shortest / Ticks.Quarter;
            return note.Source with { StartBeat = start, DurationBeats = Math.Max(shortest, grid.BeatAt(note.End) - start) };
        }
    }

    /// <summary>The tick of a place that was written rather than performed.</summary>
    public static long Snap(double tick, BarGrid grid)
    {
        GridPulse pulse = grid.PulseAt(tick);
        int step = WrittenDivisions.Where(parts => pulse.FullLength % parts == 0).Select(parts => pulse.FullLength / parts)
            .FirstOrDefault(step => IsOnStep(tick - pulse.Start, step), Ticks.Shortest);
        return Math.Clamp(pulse.Start + (step * (long)Math.Round((tick - pulse.Start) / step)), pulse.Start, pulse.End);
    }

    private static GridNote Keep(ScoreNote note, int index, BarGrid grid)
    {
        // A note on the very first beat of a recording may have had to start late.
        bool isCutOff = grid.Score.IsGuessed && note.StartBeat == 0;
        long start = isCutOff ? CutOffStart(grid) : Math.Min(Snap(grid.TickAt(note.StartBeat), grid), grid.End - Ticks.Shortest);
        long end = Snap(grid.EndTickAt(note.EndBeat), grid);
        return new GridNote(index, note, start, end > start ? end : Math.Min(start + Ticks.Shortest, grid.End));
    }

    private static long CutOffStart(BarGrid grid)
    {
        const int Sixteenth = Ticks.Quarter / 4;
        return Sixteenth * (long)((grid.TickAt(0) + ToleranceTicks) / Sixteenth);
    }

    /// <summary>Whether a sequencer wrote it: its notes start on a grid, and end on it or where another starts.</summary>
    private static bool IsExact(ScorePart part, BarGrid grid)
    {
        HashSet<long> starts = [.. part.Notes.Select(note => Snap(grid.TickAt(note.StartBeat), grid))];
        return part.Notes.Count(IsWritten) >= ExactShare * part.Notes.Count;

        bool IsWritten(ScoreNote note)
        {
            double start = grid.TickAt(note.StartBeat), end = grid.EndTickAt(note.EndBeat);
            return (Divides(start, 24) || Divides(start, 5) || Divides(start, 7))
                && (Divides(end, 4) || Divides(end, 6) || starts.Contains(Snap(end, grid)));
        }

        bool Divides(double tick, int partsOfQuarter) =>
            IsOnStep(tick - grid.PulseAt(tick).Start, Ticks.Quarter / partsOfQuarter);
    }

    private static bool IsOnStep(double ticks, int step) => Math.Abs(Math.IEEERemainder(ticks, step)) <= ToleranceTicks;
}
