namespace Solfa;

/// <summary>Sings in the score's key and tempo, in some octave. Its pace is how many seconds late the last note came.</summary>
internal sealed class TimedSinger(SingingLine line, SungFrames take, double latencySeconds) : ISinger
{
    public const double ReachSeconds = 1.5;

    private const int MostOctavesAway = 6;

    // Being as late as on the note before is far likelier than being late out of the blue.
    private const double JitterSeconds = 0.08;
    private const double JitterWeight = 1.5;
    private const double LagSeconds = 0.7;

    /// <summary>The whole octaves, in semitones, that bring the score nearest to the take.</summary>
    public int Key { get; } = FindOctave(line.Notes, take, latencySeconds);

    public (double Start, double End) Span => (
        Math.Min(0, latencySeconds),
        Math.Min(take.Track.DurationSeconds, latencySeconds + line.Notes[^1].EndSeconds + ReachSeconds) + ReachSeconds);

    public IEnumerable<Hypothesis> Openings(double seconds, float midi, float attack)
    {
        double late = seconds - latencySeconds - line.Notes[0].StartSeconds;
        return Math.Abs(late) <= ReachSeconds ? [new Hypothesis { Key = Key, Pace = late, Cost = CostOf(late, 0) }] : [];
    }

    public IEnumerable<Hypothesis> Jumps(Hypothesis from, double seconds, float midi, double pauseSeconds) => [];

    public bool IsResting(in Hypothesis reading, double seconds) =>
        line.HasRestAfter(reading.Note) && seconds - reading.StartSeconds > line.Notes[reading.Note].Seconds;

    public Move MoveOn(in Hypothesis reading, double seconds, double lastSungSeconds)
    {
        ScoreNote[] notes = line.Notes;
        double due = reading.Note + 1 < notes.Length ? notes[reading.Note + 1].StartSeconds : notes[^1].EndSeconds;
        double late = seconds - latencySeconds - due;
        return new Move(CostOf(late, reading.Pace), late > Math.Max(0, reading.Pace), Key, late);
    }

    private static double CostOf(double late, double lateBefore) =>
        (JitterWeight * Aligner.RobustCost((late - lateBefore) / JitterSeconds)) + (late * late / (LagSeconds * LagSeconds));

    private static int FindOctave(ScoreNote[] notes, SungFrames take, double latencySeconds)
    {
        double distance = Contour.Median(notes.SelectMany(note => take
            .SungBetween(note.StartSeconds + latencySeconds, note.EndSeconds + latencySeconds)
            .Select(midi => midi - note.Pitch.Midi)));
        return 12 * (int)Math.Clamp(Math.Round(distance / 12), -MostOctavesAway, MostOctavesAway);
    }
}
