namespace Solfa;

/// <summary>What became of a written note.</summary>
public enum NoteVerdict
{
    /// <summary>Sung within 50 cents.</summary>
    Right,

    /// <summary>Sung more than 50 cents too low.</summary>
    Flat,

    /// <summary>Sung more than 50 cents too high.</summary>
    Sharp,

    /// <summary>The right note, in another octave than the rest of the take.</summary>
    OtherOctave,

    /// <summary>Not sung.</summary>
    Missed,

    /// <summary>Past the end of a free take, or in bars that it leaves out; not counted.</summary>
    NotReached,

    /// <summary>Solfa guessed the note from a recording and is not sure of it, so it is not counted.</summary>
    Doubtful,
}

/// <summary>What became of the written rest after a note.</summary>
public enum RestVerdict
{
    /// <summary>It was silent, or there is none.</summary>
    Kept,

    /// <summary>The note went on through most of it.</summary>
    HeldThrough,

    /// <summary>Another note was sung in it.</summary>
    NoteAdded,
}

/// <summary>When a note was started.</summary>
public enum TimingVerdict
{
    /// <summary>It was not sung, or it repeats a pitch without a break, so that its start cannot be heard.</summary>
    Unknown,

    /// <summary>Within 100 ms; in a free take, within 15% of the time since the last note if that is more.</summary>
    OnTime,

    /// <summary>Too soon.</summary>
    Early,

    /// <summary>Too late.</summary>
    Late,
}

/// <summary>One written note, and what was sung for it. Times are those of the take, and pitches are in its tuning.</summary>
public sealed class SungNote
{
    internal SungNote(ScoreNote written, Note target, NoteVerdict verdict) =>
        (Written, Target, Verdict) = (written, target, verdict);

    /// <summary>The note in the score.</summary>
    public ScoreNote Written { get; }

    /// <summary>When and how high it was due, allowing for latency and octave, or for a free take's own key and tempo.</summary>
    public Note Target { get; }

    /// <summary>The verdict on its pitch.</summary>
    public NoteVerdict Verdict { get; }

    /// <summary>What was sung, if anything.</summary>
    public Note? Sung { get; internal init; }

    /// <summary>How far above the target that was; negative if below.</summary>
    public double? DeviationCents { get; internal init; }

    /// <summary>The verdict on its start.</summary>
    public TimingVerdict Timing { get; internal init; }

    /// <summary>How long after the target it started, negative if before; null where <see cref="Timing"/> is unknown.</summary>
    public double? LateSeconds { get; internal init; }

    /// <summary>The verdict on the rest that follows it.</summary>
    public RestVerdict Rest { get; internal init; }

    /// <summary>Whether it counts towards the take's accuracy.</summary>
    public bool IsCounted => Verdict is not (NoteVerdict.NotReached or NoteVerdict.Doubtful);

    /// <summary>Its marks, from 0 to 100.</summary>
    public double Accuracy { get; internal init; }

    /// <summary>Whether it counts, and anything about it was wrong.</summary>
    public bool HasFault => IsCounted && (Verdict != NoteVerdict.Right || IsOutOfTime);

    internal bool IsOutOfTime => Timing is TimingVerdict.Early or TimingVerdict.Late || Rest != RestVerdict.Kept;

    /// <summary>How far its second half lies above its first.</summary>
    internal double DriftCents { get; init; }
}
