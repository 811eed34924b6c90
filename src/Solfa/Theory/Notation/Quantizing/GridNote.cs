namespace Solfa;

/// <summary>A note as it is written, in the ticks of a <see cref="BarGrid"/>.</summary>
/// <param name="Index">Its place in its part's notes.</param>
/// <param name="Source">The score's note.</param>
/// <param name="Start">Its first tick.</param>
/// <param name="End">The tick after its last.</param>
internal sealed record GridNote(int Index, ScoreNote Source, long Start, long End)
{
    /// <summary>1 on the lower staff of a grand staff, and otherwise 0.</summary>
    public int Staff { get; init; }

    public int Midi => Source.Pitch.NearestMidi;
}
