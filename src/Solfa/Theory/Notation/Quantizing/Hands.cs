namespace Solfa;

/// <summary>
/// Shares the notes of a wide polyphonic part between the staves of a grand staff. A Viterbi search moves the line between the
/// hands so that it lies in a gap, neither hand overreaches, and few ledger lines are needed.
/// </summary>
internal static class Hands
{
    private const int MiddleC = 60;
    private const int LowestSplit = 48;
    private const int Splits = 25;

    // One treble staff holds what stays above G3, and one bass staff what stays below F4.
    private const int LowestOnTreble = 55;
    private const int HighestOnBass = 65;
    private const double NotableShare = 0.05;

    private const int ReachSemitones = 12;
    private const int Fingers = 5;
    private const double OverreachCost = 1.5;
    private const double LedgerCost = 0.06;
    private const double CrowdingCost = 0.25;
    private const double MoveCost = 0.12;

    /// <param name="notes">In order of their starts.</param>
    public static GridNote[] Assign(GridNote[] notes)
    {
        if (!NeedsGrandStaff(notes))
        {
            return notes;
        }

        GridNote[][] chords = [.. notes.GroupBy(note => note.Start, (_, chord) => chord.ToArray())];
        int[] splits = Search(chords);
        return [.. chords.SelectMany((chord, index) =>
            chord.Select(note => note with { Staff = note.Midi < splits[index] ? 1 : 0 }))];
    }

    private static bool NeedsGrandStaff(GridNote[] notes)
    {
        double notable = NotableShare * notes.Length;
        int overlapping = notes.Zip(notes.Skip(1))
            .Count(pair => pair.First.Source.EndBeat - pair.Second.Source.StartBeat > pair.First.Source.DurationBeats / 2);
        return overlapping > notable
            && notes.Count(note => note.Midi < LowestOnTreble) > notable
            && notes.Count(note => note.Midi > HighestOnBass) > notable;
    }

    /// <summary>For each chord, the lowest key of the right hand.</summary>
    private static int[] Search(GridNote[][] chords)
    {
        var origins = new byte[chords.Length, Splits];
        double[] costs = new double[Splits], before = new double[Splits];
        for (int chord = 0; chord < chords.Length; chord++)
        {
            (before, costs) = (costs, before);
            for (int split = 0; split < Splits; split++)
            {
                int origin = split;
                for (int other = 0; other < Splits; other++)
                {
                    origin = Arrival(other) < Arrival(origin) ? other : origin;
                }

                origins[chord, split] = (byte)origin;
                costs[split] = Arrival(origin) + CostOf(chords[chord], LowestSplit + split);

                double Arrival(int from) => before[from] + (MoveCost * Math.Abs(from - split));
            }
        }

        var splits = new int[chords.Length];
        int place = Array.IndexOf(costs, costs.Min());
        for (int chord = chords.Length - 1; chord >= 0; chord--)
        {
            splits[chord] = LowestSplit + place;
            place = origins[chord, place];
        }

        return splits;
    }

    private static double CostOf(GridNote[] chord, int split) =>
        Strain(chord.Where(note => note.Midi >= split)) + Strain(chord.Where(note => note.Midi < split))
        + chord.Sum(note => (LedgerCost * Math.Max(0, note.Midi >= split ? MiddleC - note.Midi : note.Midi + 1 - MiddleC))
            + (note.Midi - split is >= -1 and <= 0 ? CrowdingCost : 0));

    private static double Strain(IEnumerable<GridNote> hand)
    {
        int[] keys = [.. hand.Select(note => note.Midi)];
        return keys.Length == 0
            ? 0
            : OverreachCost * (Math.Max(0, keys.Max() - keys.Min() - ReachSemitones) + Math.Max(0, keys.Length - Fingers));
    }
}
