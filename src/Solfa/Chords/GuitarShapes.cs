namespace Solfa;

/// <summary>Finds how chords are played on a guitar: the shapes of the chord books first, and a search for the rest.</summary>
internal static class GuitarShapes
{
    private const int Strings = 6;
    private const int MaxStretch = 3;
    private const int HighestPosition = 11;

    // A full barre is preferred to a four-string shape that lies only a little lower on the neck.
    private const int ThinShapeCostInFrets = 2;

    private const string OpenShapes =
        "C=x32010 C7=x32310 Cmaj7=x32000 C6=x32210 Cadd9=x32030 Csus2=x30013 Csus4=x33011 Caug=x32110 C/E=032010 C/G=332010 "
        + "D/F#=2x0232 Dsus2=xx0230 Em7=020000 Eadd9=022102 Fmaj7=xx3210 G=320003 G7=320001 Gmaj7=320002 G6=320000 "
        + "Gsus4=330013 G/B=x20003 Am/E=002210 Am/C=x32210 B7=x21202 Bm7=x20202";

    // For each quality in turn: shapes that slide up the neck, with their root on the lowest string that sounds.
    private static readonly string[] MovableShapes =
    [
        "022100 x02220 xx0232", "022000 x02210 xx0231", "xx2110 x3211x", "x0121x xx0131", "x02120 xx0222 0x110x",
        "020000 x02010 xx0211", "020100 x02020 xx0212", "xx0101 x1202x", "x02200 xx0230", "022200 x02230 xx0233",
        "x02222 xx0202 022120", "022020 xx0201 x02212", "x0101x xx0111", "xx2102 x02420", "x1011x 020102", "022xxx x022xx xx023x",
        "x2022x 020002", "x1021x", "x02030 020200 xx0213", "x10011",
    ];

    private static readonly ILookup<string, GuitarShape> OpenShapesByChord = OpenShapes.Split(' ')
        .Select(entry => entry.Split('='))
        .ToLookup(entry => Identity(Chord.Parse(entry[0])), entry => GuitarShape.Parse(entry[1]));

    /// <summary>The shape that a player would try first. A chord whose bass cannot be reached is given over its root.</summary>
    public static GuitarShape For(Chord chord) =>
        Usual(chord).FirstOrDefault(IsComfortable) ?? Playable(chord).MinBy(Difficulty) ?? For(chord.InRootPosition);

    /// <summary>The chord books' shapes, from the lowest on the neck. Most inversions have none.</summary>
    public static IEnumerable<GuitarShape> Usual(Chord chord) => OpenShapesByChord[Identity(chord)].Concat(
        from movable in chord.IsInverted ? [] : MovableShapes[(int)chord.Quality].Split(' ')
        let shape = Slide(GuitarShape.Parse(movable), chord.Root)
        let isThin = shape.Frets[1] == GuitarShape.Muted && !shape.Frets.Contains(0)
        orderby shape.HighestFret + (isThin ? ThinShapeCostInFrets : 0)
        select shape);

    /// <summary>Every shape that a hand can hold and strum from the chord's bass string up.</summary>
    public static IEnumerable<GuitarShape> Playable(Chord chord)
    {
        // Chords of four notes or more are commonly played without their fifth.
        int all = chord.PitchClassMask | (1 << chord.Bass.PitchClass);
        int needed = chord.Formula.Semitones is [_, _, 7, _, ..] ? all & ~(1 << ((chord.Root.PitchClass + 7) % 12)) : all;
        return (from position in Enumerable.Range(1, HighestPosition)
                from bassString in Enumerable.Range(0, 3)
                from frets in Fingerings(all, position, bassString)
                let shape = new GuitarShape([.. Enumerable.Repeat(GuitarShape.Muted, bassString), .. frets])
                let keys = shape.Keys
                where keys.Min() % 12 == chord.Bass.PitchClass && IsComfortable(shape)
                where (keys.Aggregate(0, (notes, key) => notes | (1 << (key % 12))) & needed) == needed
                select shape).DistinctBy(shape => shape.ToString());
    }

    /// <summary>
    /// The ways for the strings from one upwards to sound only the given pitch classes, with the hand in one position.
    /// </summary>
    private static IEnumerable<int[]> Fingerings(int pitchClassMask, int position, int firstString) => firstString == Strings
        ? [[]]
        : from fret in Enumerable.Range(position, MaxStretch + 1).Prepend(0)
          where (pitchClassMask & (1 << ((GuitarShape.OpenStrings[firstString] + fret) % 12))) != 0
          from rest in Fingerings(pitchClassMask, position, firstString + 1)
          select (int[])[fret, .. rest];

    private static bool IsComfortable(GuitarShape shape) =>
        shape.Fingers <= 4 && shape.HighestFret - shape.LowestFret <= MaxStretch;

    private static int Difficulty(GuitarShape shape) =>
        (2 * (shape.HighestFret - shape.LowestFret)) + shape.HighestFret + shape.Fingers;

    private static GuitarShape Slide(GuitarShape shape, NoteName root)
    {
        int distance = (root.PitchClass + 12 - (shape.Keys[0] % 12)) % 12;
        return new GuitarShape(Array.ConvertAll(shape.Frets, fret => fret == GuitarShape.Muted ? fret : fret + distance));
    }

    private static string Identity(Chord chord) => default(Key).Spell(chord).Label;
}
