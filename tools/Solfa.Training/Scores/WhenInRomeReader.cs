using Solfa.Formats;

namespace Solfa.Training;

/// <summary>
/// Reads a score of When in Rome (Gotham and others, TISMIR 2023), at its written tempo and without dynamics or pedal. The
/// analyses beside the scores are not read, since some are for non-commercial use only.
/// </summary>
internal static class WhenInRomeReader
{
    public static Piece Read(string path, string name)
    {
        Score score = ScoreFile.Read(path);
        IEnumerable<PiecePart> parts = score.Parts.Select(part => new PiecePart(
            part.Name,
            [.. part.Notes.Select(note => new PieceNote(note.StartSeconds, note.EndSeconds, note.Pitch.NearestMidi))]));
        return new Piece(name, [.. parts]) { Beats = [.. score.Bars.SelectMany(bar => BeatsOf(bar, score))] };
    }

    private static IEnumerable<PieceBeat> BeatsOf(Bar bar, Score score)
    {
        bool isPickup = bar.Number == 1 && bar.DurationBeats < bar.Meter.BarBeats - Score.BeatTolerance;
        double first = bar.StartBeat + (isPickup ? bar.DurationBeats % bar.Meter.PulseBeats : 0);
        for (double beat = first; beat < bar.EndBeat - Score.BeatTolerance; beat += bar.Meter.PulseBeats)
        {
            yield return new PieceBeat(score.SecondsAt(beat), beat == first && !isPickup);
        }
    }
}
