namespace Solfa;

/// <summary>Settings for <see cref="Chords.Recognize"/> and <see cref="ChordRecognizer"/>.</summary>
public sealed record ChordOptions : AnalysisOptions
{
    /// <summary>The lowest <see cref="GateDecibels"/>.</summary>
    public const double MinGateDecibels = -200;

    /// <summary>How chords are recognised.</summary>
    public ChordMethod Method { get; init; }

    /// <summary>The chords that may be answered. The published methods know no more than the standard ones.</summary>
    public ChordVocabulary Vocabulary { get; init; }

    /// <summary>The key to spell chords for, in place of the one that is found.</summary>
    public Key? Key { get; init; }

    /// <summary>The metre to count bars in, in place of the one that is found.</summary>
    public Meter? Meter { get; init; }

    /// <summary>The tempo, in felt pulses: dotted quarters in 6/8. The beats still follow the playing as it drifts.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 20 to 400.</exception>
    public double? BeatsPerMinute { get; init => field = BeatOptions.CheckTempo(value); }

    /// <summary>The frequency of A4, in place of the one that is estimated.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from 220 to 880.</exception>
    public double? A4Hertz { get; init => field = value is { } hertz ? ConcertPitch.Check(hertz) : null; }

    /// <summary>
    /// For the published methods: whether the profile is made from the harmonic product spectrum, as it is by default.
    /// </summary>
    public bool UseHarmonicProduct { get; init; } = true;

    /// <summary>For the published methods: how bins are weighted in the profile.</summary>
    public ProfileWeighting Weighting { get; init; }

    /// <summary>
    /// For the published methods and for live listening: the RMS level, relative to full scale, under which nobody is playing.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not from -200 to 0.</exception>
    public double GateDecibels
    {
        get;
        init => field = value is >= MinGateDecibels and <= 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, $"The gate must be from {MinGateDecibels} to 0 dB.");
    } = -80;

    /// <summary>Classifiers fitted to a user's own strums, in place of the bundled ones.</summary>
    public ProfileModel? Model { get; init; }

    internal bool IsPublished => Method != ChordMethod.Default || Model is not null;
}
