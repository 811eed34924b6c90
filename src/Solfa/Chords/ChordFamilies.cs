namespace Solfa;

/// <summary>How chords stand in for one another.</summary>
internal static class ChordFamilies
{
    public static bool Contains(this ChordVocabulary vocabulary, ChordQuality quality) => vocabulary switch
    {
        ChordVocabulary.Standard => quality <= ChordQuality.DiminishedSeventh,
        ChordVocabulary.Majmin => quality <= ChordQuality.Minor,
        ChordVocabulary.Extended => true,
        _ => throw new ArgumentOutOfRangeException(nameof(vocabulary), vocabulary, "There is no such vocabulary."),
    };

    /// <summary>Every chord of a vocabulary in root position, by quality and then from C up.</summary>
    public static IEnumerable<Chord> AllChords(this ChordVocabulary vocabulary) =>
        from quality in Enumerable.Range(0, ChordFormula.Count)
        where vocabulary.Contains((ChordQuality)quality)
        from root in Enumerable.Range(0, 12)
        select new Chord(NoteName.FromPitchClass(root), (ChordQuality)quality);

    /// <summary>The quality itself if the vocabulary has it, or else the one that is left when notes are dropped.</summary>
    public static ChordQuality Nearest(this ChordVocabulary vocabulary, ChordQuality quality) => vocabulary.Contains(quality)
        ? quality
        : vocabulary.Nearest(quality switch
        {
            ChordQuality.DominantNinth => ChordQuality.DominantSeventh,
            ChordQuality.HalfDiminishedSeventh => ChordQuality.Diminished,
            _ => HasMinorThird(quality) ? ChordQuality.Minor : ChordQuality.Major,
        });

    public static bool HasMinorThird(this ChordQuality quality) => ChordFormula.Of(quality).Semitones[1] == 3;

    public static bool HasThird(this ChordQuality quality) => ChordFormula.Of(quality).Semitones[1] is 3 or 4;

    /// <summary>An aug or dim7 chord divides the octave evenly, so only its bass can say which note is the root.</summary>
    public static bool IsSymmetric(this ChordQuality quality) =>
        quality is ChordQuality.Augmented or ChordQuality.DiminishedSeventh;

    /// <summary>The root-position chords of this quality that have these very notes, starting with this one.</summary>
    public static Chord[] Namesakes(this Chord chord) => chord.Quality.IsSymmetric()
        ? [chord.InRootPosition, .. chord.Formula.Semitones.Skip(1).Select(chord.InRootPosition.Transpose)]
        : [chord.InRootPosition];

    /// <summary>One chord that stands for all its namesakes, spellings and inversions.</summary>
    public static Chord Representative(this Chord chord) =>
        new(NoteName.FromPitchClass(chord.Namesakes().Min(namesake => namesake.Root.PitchClass)), chord.Quality);
}
