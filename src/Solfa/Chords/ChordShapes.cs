namespace Solfa;

/// <summary>The shape to show a player: the one that chord books agree on, or else the easiest that a search finds.</summary>
internal static class ChordShapes
{
    private const int MaxStretch = 3;

    private static readonly int[] UkuleleStrings = [67, 60, 64, 69];

    // Where the books' first choice is not the lowest of the shapes that slide up the neck.
    private static readonly Dictionary<string, GuitarShape> GuitarBook = Book(
        "Emaj7=021100 Esus2=024400 E9=020102 Dadd9=x54230 Gadd9=320203 Gsus2=300033 G9=320201 Fsus2=xx3011 A9=x02423 "
        + "Cm=x35543 C#=x46664 Eb=x68886 Ebm=x68876 Fm7=131111 F#m7=242222 Gm7=353333 Bm7b5=x2323x "
        + "A/C#=x42220 A/E=002220 A/G=3x2220 Am/G=302210 Am/F#=2x2210 C/B=x22010 C/D=xx0010 D/A=x00232 D/C=x30232 Dm/F=xx3231 "
        + "Dm/A=x00231 E/G#=4x2100 E/B=x22100 Em/B=x22000 Em/D=xx0000 Em/G=322000 F/A=x03211 F/C=x33211 F/G=3x3211 G/D=xx0003 "
        + "G/F=1x0003 G/F#=2x0003 G/A=x00003",
        GuitarShape.OpenStrings);

    private static readonly Dictionary<string, GuitarShape> UkuleleBook = Book(
        "C=0003 C#=1114 D=2220 Eb=0331 E=4442 F=2010 F#=3121 G=0232 Ab=5343 A=2100 Bb=3211 B=4322 "
        + "Cm=0333 C#m=1104 Dm=2210 Ebm=3321 Em=0432 Fm=1013 F#m=2120 Gm=0231 G#m=4342 Am=2000 Bbm=3111 Bm=4222 "
        + "D7=2223 F7=2313 B7=2322 Dm7=2213 Dmaj7=2224 Fmaj7=2413 Emaj7=1302 Bb5=3x11 B5=4x22",
        UkuleleStrings);

    /// <summary>A ukulele has no bass strings, so it leaves a chord's bass note to others.</summary>
    public static GuitarShape For(Chord chord, FrettedInstrument instrument) => instrument == FrettedInstrument.Ukulele
        ? UkuleleBook.GetValueOrDefault(Identity(chord.InRootPosition)) ?? FindOnUkulele(chord)
        : GuitarBook.GetValueOrDefault(Identity(chord)) ?? GuitarShapes.For(chord);

    /// <summary>Four strings hold a ninth chord without its fifth or, where that is out of reach, without its root.</summary>
    private static GuitarShape FindOnUkulele(Chord chord)
    {
        int all = chord.PitchClassMask;
        int root = 1 << chord.Root.PitchClass, fifth = 1 << ((chord.Root.PitchClass + 7) % 12);
        int[] voicings = chord.Formula.Semitones.Length > UkuleleStrings.Length ? [all & ~fifth, all & ~root] : [all];
        IEnumerable<int[]> fingerings = [[]];
        foreach (int open in UkuleleStrings)
        {
            int[] frets = [.. Enumerable.Range(0, 12).Where(fret => (all & (1 << ((open + fret) % 12))) != 0)];
            fingerings = fingerings.SelectMany(_ => frets, (lower, fret) => (int[])[.. lower, fret]);
        }

        return fingerings.Select(frets => new GuitarShape(frets) { Tuning = UkuleleStrings })
            .Where(shape => VoicingOf(shape) >= 0)
            .MinBy(shape =>
                (shape.HighestFret - shape.LowestFret > MaxStretch, VoicingOf(shape), shape.HighestFret, shape.Frets.Sum()))!;

        int VoicingOf(GuitarShape shape) =>
            Array.IndexOf(voicings, shape.Keys.Aggregate(0, (notes, key) => notes | (1 << (key % 12))));
    }

    private static Dictionary<string, GuitarShape> Book(string entries, int[] tuning) => entries.Split(' ')
        .Select(entry => entry.Split('='))
        .ToDictionary(entry => Identity(Chord.Parse(entry[0])), entry => GuitarShape.Parse(entry[1]) with { Tuning = tuning });

    private static string Identity(Chord chord) => $"{chord.Root.PitchClass} {chord.Quality} {chord.Bass.PitchClass}";
}
