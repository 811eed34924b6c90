namespace Solfa.Formats;

/// <summary>A picture of a recording by pitch, as levels in half decibels.</summary>
/// <param name="Columns">For each moment, the levels from <see cref="LowestMidi"/> up.</param>
/// <param name="ColumnSeconds">The time from one column to the next.</param>
internal sealed record PitchSpectrogram(IReadOnlyList<byte[]> Columns, double ColumnSeconds)
{
    public const int LowestMidi = 30;
    public const int HighestMidi = 102;
    public const int RowsPerSemitone = 3;
    public const int Rows = (HighestMidi - LowestMidi) * RowsPerSemitone;
    public const int LevelsPerDecibel = 2;

    /// <summary>An empty picture, for a song whose recording is not at hand.</summary>
    public static PitchSpectrogram Blank(double seconds)
    {
        const double ColumnSeconds = 0.1;
        return new PitchSpectrogram(
            [.. Enumerable.Repeat(new byte[Rows], (int)Math.Ceiling(seconds / ColumnSeconds))], ColumnSeconds);
    }

    /// <summary>For each level, its place among some shades, which span so many decibels below the loud parts.</summary>
    public byte[] ShadesOfLevels(int shades, double shownDecibels)
    {
        int loud = LoudLevel();
        var places = new byte[byte.MaxValue + 1];
        for (int level = 1; level < places.Length; level++)
        {
            double share = Math.Clamp(1 + ((level - loud) / (shownDecibels * LevelsPerDecibel)), 0, 1);
            places[level] = (byte)Math.Round((shades - 1) * share * share);
        }

        return places;
    }

    /// <summary>The level that all but a small share of the picture stays under, so that quiet recordings show as well.</summary>
    private int LoudLevel()
    {
        const double LouderShare = 0.004;
        var counts = new long[byte.MaxValue + 1];
        foreach (byte[] column in Columns)
        {
            foreach (byte level in column)
            {
                counts[level]++;
            }
        }

        double louder = LouderShare * counts.Skip(1).Sum();
        return Array.FindLastIndex(counts, count => (louder -= count) <= 0);
    }
}
