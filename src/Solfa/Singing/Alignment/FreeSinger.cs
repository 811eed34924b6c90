namespace Solfa;

/// <summary>Chooses a key and a tempo, and lets both wander. Its pace is the log of sung time over written time.</summary>
internal sealed class FreeSinger(ScoreNote[] notes, SungFrames take) : ISinger
{
    // The first note is often scooped, so keys on both sides of its start are tried.
    private const int KeysEachSide = 5;
    private const int PacesEachSide = 5;
    private const double UnusualPaceWeight = 2;

    private const double KeyAdaptation = 0.12;
    private const double PaceAdaptation = 0.12;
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
        float.IsNaN(midi) || attack == 0 ? [] : Openings(seconds, midi);

    public Move MoveOn(in Hypothesis reading, double seconds, double lastSungSeconds)
    {
        if (reading.Note < 0)
        {
            return default;
        }

        ScoreNote note = notes[reading.Note];
        double nextStart = reading.Note + 1 < notes.Length ? notes[reading.Note + 1].StartSeconds : note.EndSeconds;
        double stretch = Math.Exp(reading.Pace), due = stretch * (nextStart - note.StartSeconds);
        double elapsed = seconds - reading.StartSeconds, sung = lastSungSeconds - reading.StartSeconds;
        double error = LogRatio(elapsed, due), strictCost = CostOf(error);
        double cost = strictCost <= LibertyCost
            ? strictCost
            : Math.Min(strictCost, CostWithLiberty(elapsed, sung, stretch * note.Seconds, due));

        // A liberty says nothing about the tempo.
        double paceLesson = cost < strictCost ? 0 : Math.Clamp(error, -LargestPaceLesson, LargestPaceLesson);
        return new Move(
            cost + (OverstayCostPerSecond * Math.Max(0, sung - (OverstayFactor * (due + SlackSeconds)))),
            IsOverdue: elapsed > due,
            reading.Key + (KeyAdaptation * Math.Clamp(reading.Deviation, -LargestKeyLesson, LargestKeyLesson)),
            reading.Pace + (PaceAdaptation * paceLesson));
    }

    private IEnumerable<Hypothesis> Openings(double seconds, float midi) =>
        from note in Enumerable.Range(0, Math.Min(2, notes.Length))
        from keyStep in Enumerable.Range(-KeysEachSide, (2 * KeysEachSide) + 1)
        from paceStep in Enumerable.Range(-PacesEachSide, (2 * PacesEachSide) + 1)
        let pace = paceStep * Aligner.PaceResolution
        select new Hypothesis
        {
            Note = note,
            History = note == 0 ? null : new Hypothesis.Entry(seconds, null),
            Key = midi - notes[note].Pitch.Midi + (keyStep * Aligner.KeyResolution),
            Pace = pace,
            Cost = (UnusualPaceWeight * pace * pace) + (note * LostFirstNoteCost),
        };

    /// <summary>The cost of a note's length if the singer took a breath after it, or cut the rest after it.</summary>
    private static double CostWithLiberty(double elapsed, double sung, double written, double due) => LibertyCost
        + CostOf(elapsed > due ? LogRatio(Math.Max(due, sung), due) : LogRatio(elapsed, Math.Max(elapsed, written)));

    private static double LogRatio(double sung, double written) => Math.Log((sung + SlackSeconds) / (written + SlackSeconds));

    private static double CostOf(double logRatio) => RhythmWeight * Aligner.RobustCost(logRatio / RhythmSpread);
}
