namespace Solfa;

/// <summary>The kind of a chord. The first eight, on twelve roots, make the 96 standard chords.</summary>
public enum ChordQuality
{
    /// <summary>C: C E G.</summary>
    Major,

    /// <summary>Cm: C E♭ G.</summary>
    Minor,

    /// <summary>Caug: C E G♯.</summary>
    Augmented,

    /// <summary>Cdim: C E♭ G♭.</summary>
    Diminished,

    /// <summary>Cmaj7: C E G B.</summary>
    MajorSeventh,

    /// <summary>Cm7: C E♭ G B♭.</summary>
    MinorSeventh,

    /// <summary>C7: C E G B♭.</summary>
    DominantSeventh,

    /// <summary>Cdim7: C E♭ G♭ A.</summary>
    DiminishedSeventh,

    /// <summary>Csus2: C D G.</summary>
    SuspendedSecond,

    /// <summary>Csus4: C F G.</summary>
    SuspendedFourth,

    /// <summary>C6: C E G A.</summary>
    MajorSixth,

    /// <summary>Cm6: C E♭ G A.</summary>
    MinorSixth,

    /// <summary>Cm7b5: C E♭ G♭ B♭.</summary>
    HalfDiminishedSeventh,

    /// <summary>Cadd9: C E G D.</summary>
    AddedNinth,

    /// <summary>C9: C E G B♭ D.</summary>
    DominantNinth,

    /// <summary>C5, the power chord: C G.</summary>
    Power,

    /// <summary>Cm9: C E♭ G B♭ D. This and those that follow can be read and drawn, but are never heard.</summary>
    MinorNinth,

    /// <summary>Cmaj9: C E G B D.</summary>
    MajorNinth,

    /// <summary>C7sus4: C F G B♭.</summary>
    SeventhSuspendedFourth,

    /// <summary>C6/9: C E G A D.</summary>
    SixNine,
}
