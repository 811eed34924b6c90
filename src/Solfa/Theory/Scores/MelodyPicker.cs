namespace Solfa;

/// <summary>Finds the part that a singer most likely wants.</summary>
internal static class MelodyPicker
{
    private const double LyricsWeight = 8;
    private const double NameWeight = 3;
    private const double SingleLineWeight = 1.5;
    private const double RangeWeight = 2;
    private const double PresenceWeight = 2;
    private const double WeightPerSemitone = 0.05;

    // Scores list the tune first, so a later part must be clearly better.
    private const double FirstPartBonus = 0.4;

    private const int LowestTuneMidi = 48;
    private const int HighestTuneMidi = 84;

    private static readonly string[] TuneWords =
        ["melod", "vocal", "vox", "lead", "sopran", "tune", "cantus", "gesang", "旋律", "主唱"];
    private static readonly string[] BackingWords = ["back", "harmon", "bass", "accomp", "chord", "guitar", "伴奏"];

    public static int Pick(IReadOnlyList<ScorePart> parts)
    {
        int mostNotes = parts.Max(part => part.Line.Count);
        int mostSyllables = Math.Max(1, parts.Max(Syllables));
        return Enumerable.Range(0, parts.Count)
            .MaxBy(index => Merit(parts[index], mostNotes, mostSyllables) + (index == 0 ? FirstPartBonus : 0));
    }

    private static double Merit(ScorePart part, int mostNotes, int mostSyllables)
    {
        IReadOnlyList<ScoreNote> line = part.Line;
        double inRange = line.Average(note => note.Pitch.Midi is >= LowestTuneMidi and <= HighestTuneMidi ? 1 : 0);
        return (LyricsWeight * Saturate(2.0 * Syllables(part) / mostSyllables))
            + (NameWeight * (IsNamed(part, BackingWords) ? -0.5 : IsNamed(part, TuneWords) ? 1 : 0))
            + (SingleLineWeight * line.Count / part.Notes.Count)
            + (RangeWeight * inRange)
            + (PresenceWeight * Saturate(4.0 * line.Count / mostNotes))
            + (WeightPerSemitone * Math.Min(HighestTuneMidi - 12, line.Average(note => note.Pitch.Midi)));
    }

    private static int Syllables(ScorePart part) => part.Notes.Count(note => note.Lyric is not null);

    private static double Saturate(double share) => Math.Min(1, share);

    private static bool IsNamed(ScorePart part, string[] words) =>
        words.Any(word => part.Name.Contains(word, StringComparison.OrdinalIgnoreCase));
}
