namespace Solfa;

/// <summary>A way to find the tune of a mix.</summary>
public enum MelodyMethod
{
    /// <summary>Solfa's own method, the most accurate.</summary>
    Default,

    /// <summary>
    /// The published duplex network, which joins the two branches below. It hears singers from D2 to F♯5.
    /// </summary>
    Duplex,

    /// <summary>The duplex network's spectral branch: a harmonic kernel over a log-frequency spectrogram.</summary>
    Spectral,

    /// <summary>The duplex network's temporal branch: the autocorrelation of the upper harmonics.</summary>
    Temporal,

    /// <summary>The temporal branch without its high-pass filter, so that it hears every harmonic.</summary>
    TemporalFull,
}

/// <summary>Settings for <see cref="Melody"/>.</summary>
public sealed record MelodyOptions : AnalysisOptions
{
    /// <summary>The method to use.</summary>
    public MelodyMethod Method { get; init; }

    /// <summary>
    /// Whether the likeliest path through the frames is taken, as it is by default, rather than each frame's likeliest pitch.
    /// </summary>
    public bool UseViterbi { get; init; } = true;
}
