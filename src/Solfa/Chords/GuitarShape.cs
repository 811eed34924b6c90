namespace Solfa;

/// <summary>A way to play a chord on a guitar in standard tuning.</summary>
/// <param name="Frets">For each string from the low E, its fret: 0 for open, or <see cref="Muted"/>.</param>
internal sealed record GuitarShape(int[] Frets)
{
    public const int Muted = -1;

    public static readonly int[] OpenStrings = [40, 45, 50, 55, 59, 64];

    /// <summary>The MIDI numbers that sound, from the lowest string.</summary>
    public int[] Keys => [.. Frets.Zip(OpenStrings).Where(pair => pair.First != Muted).Select(pair => pair.First + pair.Second)];

    public int HighestFret => Frets.Max();

    /// <summary>The lowest fret that a finger holds; 0 if none does.</summary>
    public int LowestFret => Frets.Where(fret => fret > 0).DefaultIfEmpty().Min();

    /// <summary>The first fret that a diagram shows: 1, unless the shape lies further up the neck.</summary>
    public int BaseFret => HighestFret <= 4 ? 1 : LowestFret;

    /// <summary>The strings that the first finger bars, where four fingers would not be enough without.</summary>
    public (int First, int Last)? Barre
    {
        get
        {
            int first = Array.IndexOf(Frets, LowestFret), last = Array.LastIndexOf(Frets, LowestFret);
            return Frets.Count(fret => fret > 0) > 4 && last > first && Frets[first..].All(fret => fret != 0)
                ? (first, last)
                : null;
        }
    }

    public int Fingers => Barre is null ? Frets.Count(fret => fret > 0) : 1 + Frets.Count(fret => fret > LowestFret);

    /// <summary>Reads a shape with one character a string, such as <c>x32010</c>.</summary>
    public static GuitarShape Parse(string frets) => new([.. frets.Select(fret => fret == 'x' ? Muted : fret - '0')]);

    /// <summary>The frets as chord books print them: <c>x32010</c>, or <c>x-10-12-12-12-10</c> high on the neck.</summary>
    public override string ToString() =>
        string.Join(HighestFret > 9 ? "-" : "", Frets.Select(fret => fret == Muted ? "x" : $"{fret}"));
}
