namespace Solfa;

/// <summary>What a model of your own listens for.</summary>
public enum FeatureKind
{
    /// <summary>The timbre, rhythm and harmony of songs.</summary>
    Music,

    /// <summary>Short sounds that stand out of a background, such as animals' calls.</summary>
    Calls,

    /// <summary>The timbre of single notes.</summary>
    Notes,

    /// <summary>The pitch classes of single strums. These make a <see cref="ProfileModel"/>, not a classifier.</summary>
    Chords,

    /// <summary>The modulation spectra of the published genre method.</summary>
    Modulation,

    /// <summary>The attack and overtone ratios of single notes, as the published timbre program measures them.</summary>
    Cues,
}
