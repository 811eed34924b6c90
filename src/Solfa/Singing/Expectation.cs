namespace Solfa;

/// <summary>When and how high a written note was due in a take.</summary>
/// <param name="Due">Its times and pitch.</param>
/// <param name="ToleranceSeconds">How far from its start an entry is still on time.</param>
internal readonly record struct Expectation(Note Due, double ToleranceSeconds)
{
    /// <summary>The score's own time and key, moved by the latency and by whole octaves.</summary>
    public static Expectation Timed(ScoreNote note, double latencySeconds, int semitones) => new(
        new Note(note.StartSeconds + latencySeconds, note.EndSeconds + latencySeconds, new Pitch(note.Pitch.Midi + semitones)),
        Credit.OnTimeSeconds);
}
