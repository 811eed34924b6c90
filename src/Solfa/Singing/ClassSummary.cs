namespace Solfa;

/// <summary>A bar that went wrong in a class.</summary>
/// <param name="Number">Its <see cref="Bar.Number"/>.</param>
/// <param name="Takes">The takes that reached it.</param>
/// <param name="WrongTakes">Those with any fault in it.</param>
/// <param name="OutOfTune">Those with a note that is flat, sharp or in another octave.</param>
/// <param name="OutOfTime">Those with an entry that is early or late, or a rest that is not kept.</param>
/// <param name="Missed">Those that left a note out.</param>
public sealed record TroubledBar(int Number, int Takes, int WrongTakes, int OutOfTune, int OutOfTime, int Missed);

/// <summary>How several singers did on one score.</summary>
public sealed class ClassSummary
{
    /// <summary>Sums takes up. Those that are silent, or of another tune, say nothing of its bars and are left out.</summary>
    public ClassSummary(IEnumerable<ScoreAssessment> takes)
    {
        ScoreAssessment[] sung = [.. takes.Where(take => take.IsRecognized)];
        double[] marks = [.. sung.Select(take => take.Accuracy).Order()];
        Takes = sung.Length;
        MedianAccuracy = Takes == 0 ? null : (marks[(Takes - 1) / 2] + marks[Takes / 2]) / 2;
        TroubledBars =
        [
            .. from take in sung
               from bar in take.Notes.Where(note => note.IsCounted).GroupBy(note => take.Score.BarAt(note.Written.StartBeat))
               group bar.ToArray() by bar.Key.Number into attempts
               let tally = new TroubledBar(
                   attempts.Key, attempts.Count(), Count(attempts, note => note.HasFault), Count(attempts, IsOutOfTune),
                   Count(attempts, note => note.IsOutOfTime), Count(attempts, note => note.Verdict == NoteVerdict.Missed))
               where tally.WrongTakes > 0
               orderby tally.WrongTakes descending, tally.Number
               select tally,
        ];
    }

    /// <summary>The takes in which the tune was heard.</summary>
    public int Takes { get; }

    /// <summary>Their middle mark, or null if there are none.</summary>
    public double? MedianAccuracy { get; }

    /// <summary>Every bar that anybody got wrong, those that most did first.</summary>
    public IReadOnlyList<TroubledBar> TroubledBars { get; }

    private static int Count(IEnumerable<SungNote[]> attempts, Func<SungNote, bool> isAtFault) =>
        attempts.Count(notes => notes.Any(isAtFault));

    private static bool IsOutOfTune(SungNote note) =>
        note.Verdict is NoteVerdict.Flat or NoteVerdict.Sharp or NoteVerdict.OtherOctave;
}
