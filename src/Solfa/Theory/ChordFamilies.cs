namespace Solfa;

/// <summary>How chords stand in for one another.</summary>
internal static class ChordFamilies
{
    public static bool Contains(this ChordVocabulary vocabulary, ChordQuality quality) => quality <= vocabulary.LastQuality();

    /// <summary>Every chord of a vocabulary in root position, by quality and then from C up.</summary>
    public static Chord[] AllChords(this ChordVocabulary vocabulary)
    {
        var chords = new Chord[12 * ((int)vocabulary.LastQuality() + 1)];
        for (int index = 0; index < chords.Length; index++)
        {
            chords[index] = new Chord(NoteName.FromPitchClass(index % 12), (ChordQuality)(index / 12));
        }

        return chords;
    }

    /// <summary>The quality itself if the vocabulary has it, or else the one that is left when notes are dropped.</summary>
    public static ChordQuality Nearest(this ChordVocabulary vocabulary, ChordQuality quality) => vocabulary.Contains(quality)
        ? quality
        : vocabulary.Nearest(quality switch
        {
            ChordQuality.DominantNinth => ChordQuality.DominantSeventh,
            ChordQuality.HalfDiminishedSeventh => ChordQuality.Diminished,
            ChordQuality.MinorNinth => ChordQuality.MinorSeventh,
            ChordQuality.MajorNinth => ChordQuality.MajorSeventh,
            ChordQuality.SeventhSuspendedFourth => ChordQuality.SuspendedFourth,
            ChordQuality.SixNine => ChordQuality.MajorSixth,
            _ => HasMinorThird(quality) ? ChordQuality.Minor : ChordQuality.Major,
        });

    public static bool HasMinorThird(this ChordQuality quality) => ChordFormula.Of(quality).Semitones[1] == 3;

    public static bool HasThird(this ChordQuality quality) => ChordFormula.Of(quality).Semitones[1] is 3 or 4;

    /// <summary>An aug or dim7 chord divides the octave evenly, so only its bass can say which note is the root.</summary>
    public static bool IsSymmetric(this ChordQuality quality) =>
        quality is ChordQuality.Augmented or ChordQuality.DiminishedSeventh;

    /// <summary>The root-position chords of this quality that have these very notes, starting with this one.</summary>
    public static Chord[] Namesakes(this Chord chord)
    {
        int[] semitones = chord.Formula.Semitones;
        var namesakes = new Chord[chord.Quality.IsSymmetric() ? semitones.Length : 1];
        namesakes[0] = chord.InRootPosition;
        for (int note = 1; note < namesakes.Length; note++)
        {
            namesakes[note] = chord.InRootPosition.Transpose(semitones[note]);
        }

        return namesakes;
    }

    /// <summary>One chord that stands for all its namesakes, spellings and inversions.</summary>
    public static Chord Representative(this Chord chord) =>
        new(NoteName.FromPitchClass(chord.Namesakes().Min(namesake => namesake.Root.PitchClass)), chord.Quality);

    /// <summary>Each vocabulary has every quality up to this one.</summary>
    private static ChordQuality LastQuality(this ChordVocabulary vocabulary) => vocabulary switch
    {
        ChordVocabulary.Majmin => ChordQuality.Minor,
        ChordVocabulary.Standard => ChordQuality.DiminishedSeventh,
        ChordVocabulary.Extended => ChordQuality.Power,
        _ => throw new ArgumentOutOfRangeException(nameof(vocabulary), vocabulary, "There is no such vocabulary."),
    };
}
