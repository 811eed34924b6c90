namespace Solfa.Studio;

/// <summary>What counts as playing a chord, in a drill and along with a song.</summary>
internal static class ChordMarking
{
    /// <summary>The share of its time for which a chord must sound. The hand needs the rest to change.</summary>
    public const double FullMarksShare = 0.75;

    private const int TriadNotes = 3;
    private const int FifthSemitones = 7;

    /// <summary>
    /// The same notes, with or without the fifth that a guitar leaves out; or the same triad; or four notes of a ninth. Which
    /// note is lowest, and whether a seventh rings through, depend more on the guitar and the microphone than on the player.
    /// </summary>
    public static bool Matches(Chord expected, Chord heard)
    {
        HashSet<int> due = [.. PitchClassesOf(expected)], sounding = [.. PitchClassesOf(heard)];
        bool isTriadRight =
            PitchClassesOf(expected).Take(TriadNotes).ToHashSet().SetEquals(PitchClassesOf(heard).Take(TriadNotes));
        return (isTriadRight && (expected.Root.PitchClass == heard.Root.PitchClass || sounding.Count <= TriadNotes))
            || (sounding.IsSubsetOf(due) && sounding.Count > TriadNotes)
            || (due.Count > TriadNotes && IsExtended(expected) && sounding.SetEquals(due.Except([FifthOf(expected)])));
    }

    /// <summary>Whether only the default method can hear a chord, and only with its extended vocabulary.</summary>
    public static bool IsExtended(Chord chord) => chord.Quality > ChordQuality.DiminishedSeventh;

    /// <summary>The pitch class of the perfect fifth above a chord's root.</summary>
    public static int FifthOf(Chord chord) => (chord.Root.PitchClass + FifthSemitones) % 12;

    /// <summary>The mark, from 0 to 1, of a chord that sounded for a share of its time.</summary>
    public static double MarkFor(double rightShare) => Math.Min(1, rightShare / FullMarksShare);

    /// <summary>The share of a stretch in which each chord sounded, the largest first. Those renamed alike are one.</summary>
    public static (Chord Chord, double Share)[] SharesOf(
        IEnumerable<ChordSegment> heard, double startSeconds, double endSeconds, Func<Chord, Chord> rename) =>
    [
        .. from segment in heard
           let seconds = Math.Min(segment.EndSeconds, endSeconds) - Math.Max(segment.StartSeconds, startSeconds)
           where seconds > 0 && segment.Chord is not null
           group seconds by rename(segment.Chord!.Value) into chord
           orderby chord.Sum() descending
           select (chord.Key, chord.Sum() / (endSeconds - startSeconds)),
    ];

    public static double RightShareOf(Chord expected, IEnumerable<(Chord Chord, double Share)> shares) =>
        shares.Where(each => Matches(expected, each.Chord)).Sum(each => each.Share);

    private static IEnumerable<int> PitchClassesOf(Chord chord) => chord.Notes.Select(note => note.PitchClass);
}
