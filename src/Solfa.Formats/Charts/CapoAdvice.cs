namespace Solfa.Formats;

/// <summary>Finds the fret on which a capo turns the most of a song's time into open shapes.</summary>
internal static class CapoAdvice
{
    private const int HighestFret = 7;

    // In shares of the song's time: a capo is a small bother, and more so high on the neck.
    private const double CapoCost = 0.15;
    private const double CostPerFret = 0.025;

    public static int For(Score sounding, FrettedInstrument instrument)
    {
        (Chord Chord, double Beats)[] chords =
        [
            .. from symbol in sounding.Chords
               where symbol.Chord is not null
               group symbol.DurationBeats by symbol.Chord.GetValueOrDefault().InRootPosition into played
               select (played.Key, played.Sum()),
        ];
        double total = chords.Sum(chord => chord.Beats);
        return chords.Length < 2 ? 0 : Enumerable.Range(0, HighestFret + 1).MinBy(CostOf);

        double CostOf(int fret)
        {
            double hardBeats =
                chords.Sum(played => ChordShapes.For(played.Chord.Transpose(-fret), instrument).IsOpen ? 0 : played.Beats);
            return (hardBeats / total) + (fret > 0 ? CapoCost + (CostPerFret * fret) : 0);
        }
    }
}
