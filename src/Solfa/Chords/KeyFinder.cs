using System.Numerics.Tensors;

namespace Solfa;

/// <summary>Finds the key that suits some chords, or some notes, best.</summary>
internal static class KeyFinder
{
    private const double ForeignChord = -4.5;

    // The first and the last chord are likely to be the tonic. In log likelihood, each is worth this many seconds of it.
    private const double EdgeSeconds = 1.5;

    // Temperley's profiles: the share of passages in the Kostka-Payne corpus that hold each degree.
    private static readonly float[] MajorProfile =
        [.748f, .060f, .488f, .082f, .670f, .460f, .096f, .715f, .104f, .366f, .057f, .400f];
    private static readonly float[] MinorProfile =
        [.712f, .084f, .474f, .618f, .049f, .460f, .105f, .747f, .404f, .067f, .133f, .330f];

    // Rough log likelihoods of the triads that a key uses, written for the keys on C.
    private static readonly Dictionary<int, double> MajorTriads = Triads(
        ("C", -1.1), ("G", -1.6), ("F", -1.7), ("Am", -2.1), ("Dm", -2.3), ("Em", -2.7), ("Bdim", -3.2), ("Bb", -3.3), ("D", -3.6),
        ("E", -3.8), ("A", -4), ("Fm", -4), ("Ab", -4.2), ("Eb", -4.2), ("Gm", -4.2));

    private static readonly Dictionary<int, double> MinorTriads = Triads(
        ("Cm", -1.1), ("Ab", -2), ("Bb", -2.1), ("Fm", -2.1), ("G", -2.2), ("Eb", -2.4), ("Gm", -2.6), ("Ddim", -3.1), ("F", -3.3),
        ("Bdim", -3.5), ("Db", -4), ("C", -4), ("D", -4.2), ("Dm", -4.2));

    private static IEnumerable<Key> Keys =>
        Enumerable.Range(0, 24).Select(index => Key.FromPitchClass(index % 12, (KeyMode)(index / 12)));

    /// <summary>The key of a run of chords; null if there are none.</summary>
    public static Key? Of(IEnumerable<ChordSegment> segments)
    {
        ChordSegment[] chords = [.. segments.Where(segment => segment.Chord is not null)];
        return chords.Length == 0 ? null : Keys.MaxBy(key =>
            chords.Sum(segment => segment.Seconds * Fit(key, segment.Chord.GetValueOrDefault()))
            + EdgeBonus(key, chords[0]) + EdgeBonus(key, chords[^1]));
    }

    /// <summary>The key of a melody, from how long each pitch class sounds, starting at C; null if they all sound alike.</summary>
    public static Key? Of(ReadOnlySpan<float> secondsPerPitchClass)
    {
        float[] seconds = [.. secondsPerPitchClass];
        return TensorPrimitives.Max(seconds) == TensorPrimitives.Min(seconds) ? null : Keys.MaxBy(key =>
        {
            float[] profile = key.Mode == KeyMode.Major ? MajorProfile : MinorProfile;
            float mean = profile.Average();
            float[] centered = [.. Enumerable.Range(12 - key.Tonic.PitchClass, 12).Select(degree => profile[degree % 12] - mean)];
            return TensorPrimitives.CosineSimilarity(centered, seconds);
        });
    }

    private static double Fit(Key key, Chord chord)
    {
        Dictionary<int, double> triads = key.Mode == KeyMode.Major ? MajorTriads : MinorTriads;
        int degree = chord.Root.PitchClass + 12 - key.Tonic.PitchClass;
        return chord.Quality.HasThird()
            ? FitAs(TriadOf(chord.Quality))
            : Math.Max(FitAs(ChordQuality.Major), FitAs(ChordQuality.Minor));

        double FitAs(ChordQuality triad) => triads.GetValueOrDefault(Code(degree, triad), ForeignChord);
    }

    private static double EdgeBonus(Key key, ChordSegment segment) =>
        segment.Chord is { } chord && chord.Root.PitchClass == key.Tonic.PitchClass
        && chord.Quality.HasMinorThird() == (key.Mode == KeyMode.Minor)
            ? Math.Min(EdgeSeconds, segment.Seconds)
            : 0;

    private static ChordQuality TriadOf(ChordQuality quality) =>
        ChordFormula.Of(quality).Semitones[2] == 6 ? ChordQuality.Diminished : ChordVocabulary.Majmin.Nearest(quality);

    private static int Code(int degree, ChordQuality triad) => (12 * (int)triad) + (degree % 12);

    private static Dictionary<int, double> Triads(params (string Name, double LogLikelihood)[] triads)
    {
        Dictionary<int, double> byCode = [];
        foreach ((string name, double logLikelihood) in triads)
        {
            Chord chord = Chord.Parse(name);
            byCode.Add(Code(chord.Root.PitchClass, chord.Quality), logLikelihood);
        }

        return byCode;
    }
}
