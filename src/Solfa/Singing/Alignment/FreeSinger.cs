namespace Solfa;

/// <summary>Chooses a key and a tempo, and lets both wander. Its pace is the log of sung time over written time.</summary>
internal sealed class FreeSinger(ScoreNote[] notes, SungFrames take) : ISinger
{
    // The first note is often scooped, so keys on both sides of its start are tried.
    private const int KeysEachSide = 5;
    private const int PacesEachSide = 5;
    private const double UnusualPaceWeight = 2;

    private const double KeyAdaptation = 0.2;
    private const double PaceAdaptation = 0.2;
    private const double LargestKeyLesson = 1;
    private const double LargestPaceLesson = 0.4;

    private const double RhythmSpread = 0.25;
    private const double RhythmWeight = 2.5;

    // Added to both lengths before they are compared, because the edges of short notes are no sharper than those of long ones.
    private const double SlackSeconds = 0.08;

    // For taking an unwritten breath, or cutting a written rest.
    private const double LibertyCost = 2;

    // A recording may start a moment too late.
    private const double LostFirstNoteCost = 5;

    // Without this, resting on one note for ever would be a cheap way to explain any take.
    private const double OverstayCostPerSecond = 10;
    private const double OverstayFactor = 1.6;

    public (double Start, double End) Span => (0, take.Track.DurationSeconds);

    public IEnumerable<Hypothesis> Openings(double seconds, float midi, float attack) =>
        float.IsNaN(midi) || attack == 0 ? [] : OpeningsOn(0, midi).Concat(notes.Length < 2 ? [] : OpeningsOn(1, midi)
            .Select(opening => opening with { Cost = opening.Cost + LostFirstNoteCost, History = new Hypothesis.Entry(seconds, null) }));

    public Move MoveOn(in Hypothesis reading, double seconds, double lastSungSeconds)
    {
        if (reading.Note < 0)
        {
            return default;
        }

        ScoreNote note = notes[reading.Note];
        double stretch = Math.Exp(reading.Pace), elapsed = seconds - reading.StartSeconds;
        double due = stretch * (reading.Note + 1 < notes.Length ? notes[reading.Note + 1].StartSeconds - note.StartSeconds : note.Seconds);
        double error = LogRatio(elapsed, due), cost = CostOf(error), pace = reading.Pace;
        double excused = elapsed > due ? Math.Max(due, lastSungSeconds - reading.StartSeconds) : Math.Max(elapsed, stretch * note.Seconds);
        double costWithLiberty = cost <= LibertyCost || excused == (elapsed > due ? elapsed : due)
            ? cost
            : LibertyCost + CostOf(elapsed > due ? LogRatio(excused, due) : LogRatio(elapsed, excused));
        pace += cost <= costWithLiberty ? PaceAdaptation * Math.Clamp(error, -LargestPaceLesson, LargestPaceLesson) : 0;
        double key = reading.Key + (KeyAdaptation * Math.Clamp(reading.Deviation, -LargestKeyLesson, LargestKeyLesson));
        double overstay = Math.Max(0, lastSungSeconds - reading.StartSeconds - (OverstayFactor * (due + SlackSeconds)));
        return new Move(Math.Min(cost, costWithLiberty) + (OverstayCostPerSecond * overstay), elapsed > due, key, pace);
    }

    private IEnumerable<Hypothesis> OpeningsOn(int note, float midi) =>
        from keyStep in Enumerable.Range(-KeysEachSide, (2 * KeysEachSide) + 1)
        from paceStep in Enumerable.Range(-PacesEachSide, (2 * PacesEachSide) + 1)
        let pace = paceStep * Aligner.PaceResolution
        let key = midi - notes[note].Pitch.Midi + (keyStep * Aligner.KeyResolution)
        select new Hypothesis { Note = note, Key = key, Pace = pace, Cost = UnusualPaceWeight * pace * pace };

    private static double LogRatio(double sung, double written) => Math.Log((sung + SlackSeconds) / (written + SlackSeconds));

    private static double CostOf(double logRatio) => RhythmWeight * Aligner.Surprise(logRatio / RhythmSpread);
}
