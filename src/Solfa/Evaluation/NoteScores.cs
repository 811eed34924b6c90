namespace Solfa;

/// <summary>How well notes match a reference, each measure from 0 to 1, by the conventions of mir_eval.</summary>
/// <param name="Precision">The estimated notes that match one of the reference: within 50 ms at the start, and 50 cents.</param>
/// <param name="Recall">The reference notes that are so matched.</param>
/// <param name="F1">The harmonic mean of the two.</param>
/// <param name="F1WithOffsets">The same, where the end must also lie within 50 ms or a fifth of the note.</param>
/// <param name="F1Onsets">The same, where only the start counts.</param>
public sealed record NoteScores(double Precision, double Recall, double F1, double F1WithOffsets, double F1Onsets)
{
    private const double ToleranceSeconds = 0.05;
    private const double ToleranceSemitones = 0.5;
    private const double OffsetShare = 0.2;
    private const int TimeDecimals = 4;
    private const int MaxNotesAtOnce = 128;

    /// <summary>Matches the notes of an estimate one to one with those of its reference.</summary>
    /// <exception cref="SolfaException">An absurd number of notes start together.</exception>
    public static NoteScores Of(IReadOnlyList<Note> reference, IReadOnlyList<Note> estimate)
    {
        Note[] sorted = [.. estimate.OrderBy(note => note.StartSeconds)];
        double[] starts = Array.ConvertAll(sorted, note => note.StartSeconds);
        int[][] near = [.. reference.Select(note => StartingNear(starts, note.StartSeconds))];
        double matches = CountMatches(SharePitch);
        double meanCount = Math.Max(1, reference.Count + estimate.Count) / 2.0;
        return new NoteScores(
            Precision: matches / Math.Max(1, estimate.Count),
            Recall: matches / Math.Max(1, reference.Count),
            F1: matches / meanCount,
            F1WithOffsets: CountMatches((truth, found) => SharePitch(truth, found) && ShareEnd(truth, found)) / meanCount,
            F1Onsets: CountMatches((_, _) => true) / meanCount);

        int CountMatches(Func<Note, Note, bool> agree)
        {
            IEnumerable<int[]> candidates =
                reference.Zip(near, (truth, nearby) => Array.FindAll(nearby, found => agree(truth, sorted[found])));
            return BipartiteMatching.LargestSize([.. candidates], sorted.Length);
        }
    }

    private static double Distance(double seconds, double otherSeconds) =>
        Math.Round(Math.Abs(seconds - otherSeconds), TimeDecimals);

    private static bool SharePitch(Note truth, Note found) => Math.Abs(truth.Pitch.Midi - found.Pitch.Midi) <= ToleranceSemitones;

    private static bool ShareEnd(Note truth, Note found) =>
        Distance(truth.EndSeconds, found.EndSeconds) <= Math.Max(ToleranceSeconds, OffsetShare * truth.DurationSeconds);

    private static int[] StartingNear(double[] starts, double seconds)
    {
        // A little over the tolerance, because distances are rounded before they are held to it.
        const double ReachSeconds = ToleranceSeconds + 0.001;
        int found = Array.BinarySearch(starts, seconds - ReachSeconds);
        int first = found < 0 ? ~found : found;
        int[] near =
            [.. Enumerable.Range(first, starts.Length - first).TakeWhile(index => starts[index] < seconds + ReachSeconds)];
        return near.Length <= MaxNotesAtOnce
            ? Array.FindAll(near, index => Distance(starts[index], seconds) <= ToleranceSeconds)
            : throw SolfaException.OverLimit(
                $"The estimate has over {MaxNotesAtOnce} notes that start together.", MaxNotesAtOnce, LimitUnit.Items);
    }
}
