namespace Solfa;

/// <summary>Finds the key that suits some chords best.</summary>
internal static class ChordKeyFinder
{
    private const double ForeignChord = -4.5;

    // The first and the last chord are likely to be the tonic. In log likelihood, each is worth this many seconds of it.
    private const double EdgeSeconds = 1.5;

    // Rough log likelihoods of the triads that a key uses, written for the keys on C.
    private static readonly double[] MajorTriads = TriadTable(
        new("C", -1.1), new("G", -1.6), new("F", -1.7), new("Am", -2.1), new("Dm", -2.3), new("Em", -2.7), new("Bdim", -3.2),
        new("Bb", -3.3), new("D", -3.6), new("E", -3.8), new("A", -4), new("Fm", -4), new("Ab", -4.2), new("Eb", -4.2),
        new("Gm", -4.2));

    private static readonly double[] MinorTriads = TriadTable(
        new("Cm", -1.1), new("Ab", -2), new("Bb", -2.1), new("Fm", -2.1), new("G", -2.2), new("Eb", -2.4), new("Gm", -2.6),
        new("Ddim", -3.1), new("F", -3.3), new("Bdim", -3.5), new("Db", -4), new("C", -4), new("D", -4.2), new("Dm", -4.2));

    /// <summary>The key of a run of chords; null if there are none.</summary>
    public static Key? Of(IEnumerable<ChordSegment> segments)
    {
        ChordSegment[] chords = [.. segments.Where(segment => segment.Chord is not null)];
        return chords.Length == 0 ? null : KeyFinder.Likeliest(key => Fit(key, chords));
    }

    private static double Fit(Key key, ChordSegment[] chords)
    {
        double fit = EdgeBonus(key, chords[0]) + EdgeBonus(key, chords[^1]);
        foreach (ChordSegment segment in chords)
        {
            fit += segment.Seconds * Fit(key, segment.Chord.GetValueOrDefault());
        }

        return fit;
    }

    /// <summary>The log likelihood of a chord in a key.</summary>
    public static double Fit(Key key, Chord chord)
    {
        double[] triads = key.Mode == KeyMode.Major ? MajorTriads : MinorTriads;
        int degree = chord.Root.PitchClass + 12 - key.Tonic.PitchClass;
        return chord.Quality.HasThird()
            ? triads[PlaceOf(degree, TriadOf(chord.Quality))]
            : Math.Max(triads[PlaceOf(degree, ChordQuality.Major)], triads[PlaceOf(degree, ChordQuality.Minor)]);
    }

    private static double EdgeBonus(Key key, ChordSegment segment) =>
        segment.Chord is { } chord && chord.Root.PitchClass == key.Tonic.PitchClass
        && chord.Quality.HasMinorThird() == (key.Mode == KeyMode.Minor)
            ? Math.Min(EdgeSeconds, segment.Seconds)
            : 0;

    private static ChordQuality TriadOf(ChordQuality quality) =>
        ChordFormula.Of(quality).Semitones[2] == 6 ? ChordQuality.Diminished : ChordVocabulary.Majmin.Nearest(quality);

    private static int PlaceOf(int degree, ChordQuality triad) => (12 * (int)triad) + (degree % 12);

    private static double[] TriadTable(params Triad[] triads)
    {
        var table = new double[12 * ((int)ChordQuality.Diminished + 1)];
        Array.Fill(table, ForeignChord);
        foreach (Triad triad in triads)
        {
            Chord chord = Chord.Parse(triad.Name);
            table[PlaceOf(chord.Root.PitchClass, chord.Quality)] = triad.LogLikelihood;
        }

        return table;
    }

    private sealed record Triad(string Name, double LogLikelihood);
}
