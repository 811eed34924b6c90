namespace Solfa;

/// <summary>A note on the grid, in ticks of <see cref="LeadSheet.TicksPerBeat"/> from the clock's beat 0.</summary>
internal readonly record struct GridNote(int StartTick, int EndTick, Note Performed);

/// <summary>Moves notes onto the simplest grid that fits each beat: whole, halves, quarters or a triplet.</summary>
internal static class Quantizer
{
    private const int Beat = LeadSheet.TicksPerBeat;
    private const double TimingDeviationBeats = 0.07;
    private const double CollisionCost = 6;

    // A shorter silence is articulation or a breath, and is not written as a rest.
    private const double LeastRestShare = 0.53;
    private const double SureRestBeats = 0.8;

    private static readonly (int Parts, double Cost)[] Divisions = [(1, 0), (2, 0.6), (4, 2), (3, 2.8)];

    /// <summary>Where two notes fall on one place, the longer stays.</summary>
    public static GridNote[] Quantize(IReadOnlyList<Note> notes, BeatClock clock)
    {
        int BeatOf(Note note) => (int)Math.Floor(clock.BeatAt(note.StartSeconds) + 0.125);
        Dictionary<int, int> gridOfBeat = notes.GroupBy(BeatOf).ToDictionary(
            beat => beat.Key, beat => Beat / BestDivision([.. beat.Select(note => clock.BeatAt(note.StartSeconds) - beat.Key)]));
        (int Tick, Note Note)[] starts =
        [
            .. notes.GroupBy(note => Snap(clock.BeatAt(note.StartSeconds), gridOfBeat[BeatOf(note)]))
                .Select(place => (place.Key, place.MaxBy(note => note.DurationSeconds))),
        ];
        int GridAt(double beat) => Math.Min(Beat / 2, gridOfBeat.GetValueOrDefault((int)Math.Floor(beat), Beat));
        return [.. starts.Select((start, index) =>
        {
            // Notes are let go early more often than late.
            double endBeat = clock.BeatAt(start.Note.EndSeconds), heldBeat = endBeat + 0.1;
            int end = Math.Max(Snap(heldBeat, GridAt(heldBeat)), start.Tick + GridAt((double)start.Tick / Beat));
            if (index + 1 < starts.Length && starts[index + 1] is var next)
            {
                double nextBeat = clock.BeatAt(next.Note.StartSeconds), between = nextBeat - clock.BeatAt(start.Note.StartSeconds);
                end = nextBeat - endBeat < Math.Min(SureRestBeats, LeastRestShare * between) || next.Tick - end < Beat / 2
                    ? next.Tick
                    : end;
            }

            return new GridNote(start.Tick, end, start.Note);
        })];
    }

    private static int Snap(double beat, int gridTicks) => gridTicks * (int)Math.Round(beat * Beat / gridTicks);

    /// <summary>A lone note off the beat is never made a triplet: loose timing explains it better.</summary>
    private static int BestDivision(double[] onsets) => Divisions.MinBy(division =>
    {
        double[] places = Array.ConvertAll(onsets, onset => Math.Round(onset * division.Parts) / division.Parts);
        double misfit = onsets.Zip(places).Sum(pair => 0.5 * Math.Pow((pair.First - pair.Second) / TimingDeviationBeats, 2));
        return division.Parts == 3 && places.Count(place => place % 1 != 0) < 2
            ? double.MaxValue
            : division.Cost + misfit + (CollisionCost * (places.Length - places.Distinct().Count()));
    }).Parts;
}
