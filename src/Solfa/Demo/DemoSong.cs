namespace Solfa;

/// <summary>
/// A short song of our own, whose melody, chords, key and tempo are known exactly. It is there to try things on.
/// </summary>
public static class DemoSong
{
    /// <summary>Its tempo.</summary>
    public const double BeatsPerMinute = 104;

    internal const int BeatsPerBar = 4;
    internal const double BeatSeconds = 60 / BeatsPerMinute;
    internal const double BarSeconds = BeatsPerBar * BeatSeconds;

    // Each bar has a chord, then notes with their lengths in beats; "-" is a rest.
    private static readonly string[][] Bars = [.. """
        G   -:4
        D   -:3 D4:.5 F#4:.5
        G   G4:1 B4:1 D5:1.5 B4:.5
        D   A4:1.5 F#4:.5 A4:1 -:1
        Em  G4:1 B4:1 E5:1.5 D5:.5
        C   C5:2.5 -:.5 B4:.5 C5:.5
        G   D5:1.5 B4:.5 G4:1 B4:1
        Am  C5:1 B4:.5 A4:.5 E4:1 -:1
        C   E4:1 G4:1 C5:1.5 B4:.5
        D   A4:3 -:1
        Em  B4:1 E5:1.5 D5:.5 B4:1
        C   C5:1 E5:1.5 D5:.5 C5:1
        D   A4:1 D5:1 A4:1 F#4:1
        G   G4:3.5 -:.5
        """.Split('\n').Select(bar => bar.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))];

    /// <summary>Its key.</summary>
    public static Key Key { get; } = Key.Parse("G major");

    /// <summary>One chord for each bar.</summary>
    public static IReadOnlyList<Chord> Chords { get; } = [.. Bars.Select(bar => Chord.Parse(bar[0]))];

    /// <summary>Its tune.</summary>
    public static IReadOnlyList<Note> Melody { get; } = [.. ReadMelody()];

    /// <summary>The length of its bars.</summary>
    public static double DurationSeconds => Bars.Length * BarSeconds;

    /// <summary>Synthesises the song in stereo.</summary>
    public static AudioSource Play() => AudioSource.FromSamples(DemoBand.Render(), DemoBand.SampleRate, channels: 2);

    private static IEnumerable<Note> ReadMelody()
    {
        double beat = 0;
        foreach (string[] note in Bars.SelectMany(bar => bar[1..]).Select(word => word.Split(':')))
        {
            double start = beat;
            beat += double.Parse(note[1], System.Globalization.CultureInfo.InvariantCulture);
            if (Pitch.TryParse(note[0], out Pitch pitch))
            {
                yield return new Note(start * BeatSeconds, beat * BeatSeconds, pitch);
            }
        }
    }
}
