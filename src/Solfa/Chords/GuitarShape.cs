namespace Solfa;

/// <summary>A way to play a chord on a fretted instrument.</summary>
/// <param name="Frets">
/// For each string from the top of the neck as it is held, its fret: 0 for open, or <see cref="Muted"/>.
/// </param>
internal sealed record GuitarShape(int[] Frets)
{
    public const int Muted = -1;

    public static readonly int[] OpenStrings = [40, 45, 50, 55, 59, 64];

    /// <summary>The MIDI numbers of the open strings: a guitar's, unless given.</summary>
    public int[] Tuning { get; init; } = OpenStrings;

    /// <summary>The MIDI numbers that sound, from the lowest string.</summary>
    public int[] Keys => [.. Frets.Zip(Tuning).Where(pair => pair.First != Muted).Select(pair => pair.First + pair.Second)];

    public int HighestFret => Frets.Max();

    /// <summary>The lowest fret that a finger holds; 0 if none does.</summary>
    public int LowestFret => Frets.Where(fret => fret > 0).DefaultIfEmpty().Min();

    /// <summary>The first fret that a diagram shows: 1, unless the shape lies further up the neck.</summary>
    public int BaseFret => HighestFret <= 4 ? 1 : LowestFret;

    /// <summary>The strings that the first finger bars, where four fingers or four strings leave no other way.</summary>
    public (int First, int Last)? Barre
    {
        get
        {
            int first = Array.IndexOf(Frets, LowestFret), last = Array.LastIndexOf(Frets, LowestFret);
            return Frets.Count(fret => fret > 0) >= Math.Min(5, Frets.Length) && last > first
                && Frets[first..].All(fret => fret != 0)
                ? (first, last)
                : null;
        }
    }

    /// <summary>Whether a beginner can play it: at the nut, with an open string, and without a barre.</summary>
    public bool IsOpen => BaseFret == 1 && Frets.Contains(0) && Barre is null;

    public int Fingers => Barre is null ? Frets.Count(fret => fret > 0) : 1 + Frets.Count(fret => fret > LowestFret);

    /// <summary>Reads a shape with one character a string, such as <c>x32010</c>.</summary>
    public static GuitarShape Parse(string frets) => new([.. frets.Select(fret => fret == 'x' ? Muted : fret - '0')]);

    /// <summary>The frets as chord books print them: <c>x32010</c>, or <c>x-10-12-12-12-10</c> high on the neck.</summary>
    public override string ToString() =>
        string.Join(HighestFret > 9 ? "-" : "", Frets.Select(fret => fret == Muted ? "x" : $"{fret}"));
}
