namespace Solfa;

/// <summary>A note on the grid, in ticks of <see cref="LeadSheet.TicksPerBeat"/> from the clock's beat 0.</summary>
internal readonly record struct GridNote(int StartTick, int EndTick, Note Performed);

/// <summary>Moves notes onto the simplest grid that fits each beat: whole, halves, quarters or a triplet.</summary>
internal sealed class Quantizer
{
    private const int Beat = LeadSheet.TicksPerBeat;
    private const double TimingDeviationBeats = 0.07;
    private const double CollisionCost = 6;

    // A note this far ahead of a beat belongs to it, and notes are let go early more often than late.
    private const double EarlyStartBeats = 0.125;
    private const double EarlyEndBeats = 0.1;

    // A shorter silence is articulation or a breath, and is not written as a rest.
    private const double LeastRestShare = 0.53;
    private const double SureRestBeats = 0.8;

    private static readonly (int Parts, double Cost)[] Divisions = [(1, 0), (2, 0.6), (4, 2), (3, 2.8)];

    private readonly BeatClock _clock;
    private readonly Dictionary<int, int> _gridTicksOfBeat = [];

    private Quantizer(IEnumerable<Note> notes, BeatClock clock)
    {
        _clock = clock;
        foreach (IGrouping<int, Note> beat in notes.GroupBy(BeatOf))
        {
            double[] onsets = [.. beat.Select(note => StartOf(note) - beat.Key)];
            _gridTicksOfBeat[beat.Key] = Beat / Divisions.MinBy(division => division.Cost + Misfit(onsets, division.Parts)).Parts;
        }
    }

    /// <summary>Where two notes fall on one place, the longer stays.</summary>
    public static GridNote[] Quantize(IReadOnlyList<Note> notes, BeatClock clock)
    {
        var quantizer = new Quantizer(notes, clock);
        GridNote[] placed = [.. notes.GroupBy(quantizer.StartTickOf, quantizer.PlaceLongest)];
        for (int index = 0; index + 1 < placed.Length; index++)
        {
            if (!quantizer.HasRestBetween(placed[index], placed[index + 1]))
            {
                placed[index] = placed[index] with { EndTick = placed[index + 1].StartTick };
            }
        }

        return placed;
    }

    private static int Snap(double beat, int gridTicks) => gridTicks * (int)Math.Round(beat * Beat / gridTicks);

    /// <summary>A lone note off the beat is never made a triplet: loose timing explains it better.</summary>
    private static double Misfit(double[] onsets, int parts)
    {
        double[] places = Array.ConvertAll(onsets, onset => Math.Round(onset * parts) / parts);
        if (parts == 3 && places.Count(place => place % 1 != 0) < 2)
        {
            return double.PositiveInfinity;
        }

        double timing = onsets.Zip(places, (onset, place) => 0.5 * Math.Pow((onset - place) / TimingDeviationBeats, 2)).Sum();
        int collisions = places.Length - places.Distinct().Count();
        return timing + (CollisionCost * collisions);
    }

    private double StartOf(Note note) => _clock.BeatAt(note.StartSeconds);

    private double EndOf(Note note) => _clock.BeatAt(note.EndSeconds);

    private int BeatOf(Note note) => (int)Math.Floor(StartOf(note) + EarlyStartBeats);

    private int StartTickOf(Note note) => Snap(StartOf(note), _gridTicksOfBeat[BeatOf(note)]);

    /// <summary>A note may end halfway through a beat in which none starts.</summary>
    private int EndGridTicksAt(double beat) =>
        Math.Min(Beat / 2, _gridTicksOfBeat.GetValueOrDefault((int)Math.Floor(beat), Beat));

    private GridNote PlaceLongest(int startTick, IEnumerable<Note> rivals)
    {
        Note note = rivals.MaxBy(rival => rival.DurationSeconds);
        double end = EndOf(note) + EarlyEndBeats;
        int earliestEndTick = startTick + EndGridTicksAt((double)startTick / Beat);
        return new GridNote(startTick, Math.Max(Snap(end, EndGridTicksAt(end)), earliestEndTick), note);
    }

    private bool HasRestBetween(GridNote note, GridNote next)
    {
        double silence = StartOf(next.Performed) - EndOf(note.Performed);
        double interval = StartOf(next.Performed) - StartOf(note.Performed);
        return silence >= Math.Min(SureRestBeats, LeastRestShare * interval) && next.StartTick - note.EndTick >= Beat / 2;
    }
}
