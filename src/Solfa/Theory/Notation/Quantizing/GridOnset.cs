namespace Solfa;

/// <summary>The start of a performed note, or of notes struck together.</summary>
/// <param name="Tick">Where it was performed.</param>
/// <param name="TicksPerSecond">The tempo there.</param>
/// <param name="FirstNote">The place of its first note in the part.</param>
/// <param name="NoteCount">How many notes start with it.</param>
internal readonly record struct GridOnset(double Tick, double TicksPerSecond, int FirstNote, int NoteCount)
{
    private const double ChordSpreadSeconds = 0.05;

    /// <summary>Onsets lie more than the shortest note apart, so each can be given a place of its own.</summary>
    public static GridOnset[] Of(IReadOnlyList<ScoreNote> notes, BarGrid grid)
    {
        List<GridOnset> onsets = [];
        foreach ((int index, ScoreNote note) in notes.Index())
        {
            double tick = Math.Clamp(grid.TickAt(note.StartBeat), 0, grid.End - 1);
            if (onsets is [.., var last] && (tick - last.Tick <= Ticks.Shortest || AreTogether(notes[last.FirstNote], note)))
            {
                onsets[^1] = last with { NoteCount = last.NoteCount + 1 };
            }
            else
            {
                onsets.Add(new GridOnset(tick, grid.TicksPerSecondAt(note.StartBeat), index, NoteCount: 1));
            }
        }

        return [.. onsets];
    }

    private static bool AreTogether(ScoreNote first, ScoreNote next) =>
        next.StartSeconds - first.StartSeconds < Math.Min(ChordSpreadSeconds, first.Seconds / 2);
}
