namespace Solfa;

/// <summary>Chooses a key and a tempo, and lets both wander. Its pace is the log of sung time over written time.</summary>
/// <param name="line">What is to be sung.</param>
/// <param name="take">What was sung.</param>
/// <param name="mayJump">Whether the singer may also go back, or leave bars out.</param>
internal sealed class FreeSinger(SingingLine line, SungFrames take, bool mayJump) : ISinger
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

    // A singer leaves a bar in its middle only after a pause, and takes a new key or tempo only after a longer one.
    private const double BreakSeconds = 0.25;
    private const double FreshStartSeconds = 0.4;
    private const int MostNotesJumped = 200;
    private const double JumpReachSemitones = 2.5;

    private readonly ScoreNote[] _notes = line.Notes;
    private readonly int[] _entries = [.. Enumerable.Range(0, line.Notes.Length).Where(line.IsEntry)];

    public (double Start, double End) Span => (0, take.Track.DurationSeconds);

    public IEnumerable<Hypothesis> Openings(double seconds, float midi, float attack) =>
        float.IsNaN(midi) || attack == 0 ? [] : Openings(midi, notes: Math.Min(2, _notes.Length));

    public IEnumerable<Hypothesis> Jumps(Hypothesis from, double seconds, float midi, double pauseSeconds)
    {
        bool hasPaused = pauseSeconds >= BreakSeconds, isAtEnd = from.Note >= _notes.Length - 1;
        if (!mayJump || !(hasPaused || (!isAtEnd && line.IsEntry(from.Note + 1))))
        {
            return [];
        }

        double cost = hasPaused ? 0 : MoveOn(from, seconds, seconds - pauseSeconds).Cost;
        IEnumerable<Hypothesis> inKey = _entries
            .Where(note => !isAtEnd && note != from.Note + 1 && Math.Abs(note - from.Note) <= MostNotesJumped)
            .Where(note => Math.Abs(midi - from.Key - _notes[note].Pitch.Midi) <= JumpReachSemitones)
            .Select(note => new Hypothesis { Note = note, Key = from.Key, Pace = from.Pace, Cost = cost + JumpLengthCost(note) });
        return pauseSeconds >= FreshStartSeconds ? inKey.Concat(Openings(midi, notes: 1)) : inKey;

        // Of passages that are alike, the nearest is meant.
        double JumpLengthCost(int note) => note == 0 ? 0 : (double)Math.Abs(note - from.Note) / MostNotesJumped;
    }

    public bool IsResting(in Hypothesis reading, double seconds) => line.HasRestAfter(reading.Note)
        && seconds - reading.StartSeconds > Math.Exp(reading.Pace) * _notes[reading.Note].Seconds;

    public Move MoveOn(in Hypothesis reading, double seconds, double lastSungSeconds)
    {
        if (reading.Note < 0)
        {
            return default;
        }

        ScoreNote note = _notes[reading.Note];
        double nextStart = reading.Note + 1 < _notes.Length ? _notes[reading.Note + 1].StartSeconds : note.EndSeconds;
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

    private IEnumerable<Hypothesis> Openings(float midi, int notes) =>
        from note in Enumerable.Range(0, notes)
        from keyStep in Enumerable.Range(-KeysEachSide, (2 * KeysEachSide) + 1)
        from paceStep in Enumerable.Range(-PacesEachSide, (2 * PacesEachSide) + 1)
        let pace = paceStep * Aligner.PaceResolution
        select new Hypothesis
        {
            Note = note,
            Key = midi - _notes[note].Pitch.Midi + (keyStep * Aligner.KeyResolution),
            Pace = pace,
            Cost = (UnusualPaceWeight * pace * pace) + (note * LostFirstNoteCost),
        };

    /// <summary>The cost of a note's length if the singer took a breath after it, or cut the rest after it.</summary>
    private static double CostWithLiberty(double elapsed, double sung, double written, double due) => LibertyCost
        + CostOf(elapsed > due ? LogRatio(Math.Max(due, sung), due) : LogRatio(elapsed, Math.Max(elapsed, written)));

    private static double LogRatio(double sung, double written) => Math.Log((sung + SlackSeconds) / (written + SlackSeconds));

    private static double CostOf(double logRatio) => RhythmWeight * Aligner.RobustCost(logRatio / RhythmSpread);
}
