namespace Solfa;

/// <summary>How much of a score a take reaches.</summary>
internal sealed class Coverage
{
    public Coverage(SingingLine line, bool[] isReached)
    {
        Share = (double)isReached.Count(reached => reached) / isReached.Length;

        // A bar goes with its first note or, if none starts in it, with the note before.
        int note = 0;
        foreach (Bar bar in line.Score.Bars)
        {
            while (note + 1 < isReached.Length && line.BarOf(note) < bar.Number && line.BarOf(note + 1) <= bar.Number)
            {
                note++;
            }

            Bars += isReached[note] ? 1 : 0;
            while (note + 1 < isReached.Length && line.BarOf(note + 1) <= bar.Number)
            {
                note++;
            }
        }
    }

    /// <summary>Of the notes.</summary>
    public double Share { get; }

    public int Bars { get; }
}
