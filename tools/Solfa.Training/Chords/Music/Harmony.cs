using static Solfa.ChordQuality;

namespace Solfa.Training;

/// <summary>Draws chords: at random, as a learner might try them, or as a song in a key would use them.</summary>
internal static class Harmony
{
    private static readonly (ChordQuality, double)[] PracticeQualities =
    [
        (Major, 17), (Minor, 15), (Augmented, 6), (Diminished, 7), (MajorSeventh, 9), (MinorSeventh, 10), (DominantSeventh, 11),
        (DiminishedSeventh, 6), (SuspendedSecond, 2.5), (SuspendedFourth, 2.5), (MajorSixth, 2.5), (MinorSixth, 2.2),
        (HalfDiminishedSeventh, 2.2), (AddedNinth, 2.2), (DominantNinth, 2.2), (Power, 2.2),
    ];

    // Each with its seventh chord, for the keys on C.
    private static readonly (string, double)[] MajorKeyChords =
    [
        ("C Cmaj7", 26), ("G G7", 19), ("F Fmaj7", 19), ("Am Am7", 13), ("Dm Dm7", 9), ("Em Em7", 6), ("Bb Bb7", 2.5),
        ("D D7", 2), ("E E7", 2), ("A A7", 1), ("Fm Fm6", 1.2), ("Ab Abmaj7", 0.8), ("Bdim Bm7b5", 1), ("C C7", 1.5),
        ("F#dim F#dim7", 0.5), ("Caug Caug", 0.4),
    ];

    private static readonly (string, double)[] MinorKeyChords =
    [
        ("Cm Cm7", 30), ("Ab Abmaj7", 14), ("Bb Bb7", 14), ("Fm Fm7", 13), ("Eb Ebmaj7", 9), ("G G7", 9),
        ("Gm Gm7", 7), ("F F7", 3),
        ("Ddim Dm7b5", 2), ("Bdim Bdim7", 1.2), ("Db Dbmaj7", 1),
    ];

    public static Chord AnyChord(Random random) =>
        Invert(new Chord(NoteName.FromPitchClass(random.Next(12)), random.Weighted(PracticeQualities)), 0.2, random);

    /// <summary>An endless progression in one style: triads, coloured pop, sevenths, or chords of no key.</summary>
    public static IEnumerable<Chord> Progression(Key key, Random random)
    {
        (double sevenths, double colors, double foreign) =
            random.Weighted([((0.04, 0.0, 0.0), 55), ((0.25, 0.15, 0.02), 24), ((0.9, 0.1, 0.08), 11), ((0.0, 0.0, 1.0), 10)]);
        while (true)
        {
            string[] forms = random.Weighted(key.Mode == KeyMode.Major ? MajorKeyChords : MinorKeyChords).Split(' ');
            Chord chord = Chord.Parse(forms[random.Chance(sevenths) ? 1 : 0]).Transpose(key.Tonic.PitchClass);
            yield return random.Chance(foreign)
                ? AnyChord(random)
                : chord.Quality == Major && random.Chance(colors / 2) ? OverForeignBass(chord, random)
                : Invert(random.Chance(colors) ? Color(chord, random) : chord, 0.1, random);
        }
    }

    /// <summary>
    /// The pitch classes that a melody may use over a chord: the key's scale, bent to the chord's foreign notes.
    /// </summary>
    public static int ScaleMask(Key key, Chord chord)
    {
        int scale = Enumerable.Range(key.Sharps - 1, 7).Sum(fifths => 1 << NoteName.FromFifths(fifths).PitchClass);
        int foreign = chord.PitchClassMask & ~scale;
        int clashing = (foreign << 1) | (foreign >> 1) | (foreign << 11) | (foreign >> 11);
        return (scale & ~clashing) | chord.PitchClassMask;
    }

    /// <summary>The minor pentatonic scale, which blues and rock sing over major chords too.</summary>
    public static int BluesMask(Key key) => ((int[])[0, 3, 5, 7, 10]).Sum(degree => 1 << ((key.Tonic.PitchClass + degree) % 12));

    public static bool Has(this int pitchClassMask, int key) => (pitchClassMask & (1 << (key % 12))) != 0;

    /// <summary>As in F/G, C/B and C/Bb.</summary>
    private static Chord OverForeignBass(Chord chord, Random random) =>
        new(chord.Root, chord.Quality, NoteName.FromPitchClass(chord.Root.PitchClass + random.Pick([2, 2, 10, 11])));

    private static Chord Color(Chord chord, Random random) => new(chord.Root, chord.Quality switch
    {
        Major => random.Pick([SuspendedSecond, SuspendedFourth, SuspendedFourth, AddedNinth, AddedNinth, MajorSixth, Power]),
        Minor => random.Pick([SuspendedSecond, MinorSixth, Power]),
        DominantSeventh => DominantNinth,
        _ => chord.Quality,
    });

    private static Chord Invert(Chord chord, double probability, Random random) =>
        ChordVocabulary.Standard.Contains(chord.Quality) && !chord.Quality.IsSymmetric()
        && random.Chance(chord.Notes.Count > 3 ? 0.7 * probability : probability)
            ? new Chord(chord.Root, chord.Quality, chord.Notes[random.Next(1, chord.Notes.Count)])
            : chord;
}
