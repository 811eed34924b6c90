namespace Solfa;

/// <summary>
/// Moves tracked beats towards the notes that were played for them. A tracker keeps a steadier time than a pianist does, and the
/// difference would be written down as stray triplets and ties.
/// </summary>
internal static class PlayedBeats
{
    private const double ReachBeats = 0.22;
    private const double DeviationBeats = 0.13;

    // Not all the way: notes are uneven too, and the quantiser learns nothing of a player from those that are exactly on a beat.
    private const double Pull = 0.75;
    private const double TogetherSeconds = 0.04;

    /// <param name="rhythm">The beats as they were tracked.</param>
    /// <param name="notes">In order of their starts.</param>
    public static BeatTrack Of(BeatTrack rhythm, Note[] notes)
    {
        double[] starts = Array.ConvertAll(notes, note => note.StartSeconds);
        IReadOnlyList<Beat> beats = rhythm.Beats;
        return beats.Count < 2 ? rhythm : rhythm.With(rhythm.BeatsPerMinute, rhythm.Meter, [.. beats.Select(Move)]);

        Beat Move(Beat beat, int index)
        {
            double period = Math.Min(
                index > 0 ? beat.Seconds - beats[index - 1].Seconds : double.MaxValue,
                index + 1 < beats.Count ? beats[index + 1].Seconds - beat.Seconds : double.MaxValue);
            Note[] near = notes[IndexAt(beat.Seconds - (ReachBeats * period))..IndexAt(beat.Seconds + (ReachBeats * period))];
            return near.Length == 0
                ? beat
                : new Beat(double.Lerp(beat.Seconds, near.MaxBy(Weight).StartSeconds, Pull), beat.NumberInBar);

            // Beats fall on full chords and long notes more than on passing ones.
            double Weight(Note note) =>
                Math.Exp(-0.5 * Math.Pow((note.StartSeconds - beat.Seconds) / (DeviationBeats * period), 2))
                * near.Where(other => Math.Abs(other.StartSeconds - note.StartSeconds) < TogetherSeconds)
                    .Sum(other => Math.Sqrt(other.DurationSeconds));
        }

        int IndexAt(double seconds) => Array.BinarySearch(starts, seconds) is var found && found < 0 ? ~found : found;
    }
}
